import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { FEEDPOINT, expectRefusal } from "#test/support/cli";
import { scratchFolder } from "#test/support/folders";

const LIST = [FEEDPOINT, "session", "list"];

test("a reader that leaves early, as head does, is no failure", async () => {
  const child = spawn(process.execPath, LIST, { env: { ...process.env, FEEDPOINT_HOME: scratchFolder() } });
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect([stderr, code]).toEqual(["", 0]);
});

test.runIf(process.platform === "linux")("output to a full disk fails with the cause", () => {
  const full = openSync("/dev/full", "w");
  const env = { FEEDPOINT_HOME: scratchFolder() };
  const { status, stderr } = spawnSync(process.execPath, LIST, { env, stdio: ["ignore", full, "pipe"] });
  closeSync(full);
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^feedpoint: .*no space left.*\n$/)]);
});

test("a name in a refusal cannot steer the terminal", async () => {
  await expectRefusal(["session", "show", "\u001b[2Jx"], '" [2Jx"');
});
