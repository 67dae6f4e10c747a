import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { withFileLock } from "#main/store/file-lock";
import { scratchFolder } from "#test/support/folders";

function logFile() {
  const folder = scratchFolder();
  const path = join(folder, "log");
  writeFileSync(path, "");
  const read = () => readFileSync(path, "utf8");
  return { folder, path, read, append: (text) => withFileLock(path, (replace) => replace(read() + text)) };
}

test("writers take turns", async () => {
  const { read, append } = logFile();
  await Promise.all("abcdefgh".split("").map(append));
  expect(read().split("").sort().join("")).toBe("abcdefgh");
});

test("a writer that falls asleep is passed, and on waking does not undo what was written meanwhile", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setInterval", "clearInterval"], now: Date.now() });
  onTestFinished(() => vi.useRealTimers());
  const { path, read, append } = logFile();
  let turns = 0;
  await withFileLock(path, async (replace) => {
    const before = read();
    if (turns++ === 0) {
      vi.setSystemTime(Date.now() + 10_000);
      await append("awake ");
    }
    await replace(`${before}sleeper`);
  });
  expect(read()).toBe("awake sleeper");
});

test("work that fails leaves the file as it was, and no draft", async () => {
  const { folder, path, read, append } = logFile();
  await append("safe");
  await expect(withFileLock(path, () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  expect([read(), readdirSync(folder)]).toEqual(["safe", ["log"]]);
});

test("a folder that vanishes is named, and not tried for ever", async () => {
  const { folder, path } = logFile();
  const writing = withFileLock(path, (replace) => {
    rmSync(folder, { recursive: true });
    return replace("lost");
  });
  await expect(writing).rejects.toThrow(/Cannot write .*log: there is no such file or folder/);
});
