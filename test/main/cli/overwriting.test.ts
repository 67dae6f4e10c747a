import { chmodSync, copyFileSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeSafely } from "#main/store/files";
import { expectRefusal, feedpointJson } from "#test/support/cli";
import { fixture, scratchFolder } from "#test/support/folders";

const stored = (name) => readFileSync(fixture("stored", name), "utf8");
const SAMPLE = fixture("stored", "session-1.feedpoint");
const SESSION = stored("session-1.feedpoint");
const CABLE = stored("typed-v1.cable.json");
const CALIBRATION = stored("calibration-v1.json");
const SAVER = "# Calibration data for NanoVNA-Saver\n";
const SWEEP = "# MHz S RI R 50\n7 0.1 0.2\n";
const reversed = (json) => JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(json)).reverse()));

function fileWith(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

test.each([
  ["work.feedpoint", SESSION, CABLE, /is a session file, and would be lost/],
  ["renamed.html", SESSION, "<html>", /is a session file/],
  ["torn.feedpoint", SESSION.slice(30), "a trace", /is a session file/],
  ["utf-16.json", Buffer.from(`\uFEFF${CABLE}`, "utf16le"), CALIBRATION, /is a cable file/],
  ["sorted.json", reversed(CALIBRATION), CABLE, /is a calibration file/],
  ["hf.cal", SAVER, CABLE, /is a calibration file/],
  ["settings.json", stored("settings-1.json"), CALIBRATION, /is a settings file/],
  ["dipole.s1p", SWEEP, CALIBRATION, /is a sweep file/],
  ["next.json", CABLE.replace('"version": 1', '"version": 99'), CABLE, /newer Feedpoint/],
])("%s is not replaced by something else", async (name, old, content, message) => {
  const path = fileWith(name, old);
  await expect(writeSafely(path, content)).rejects.toThrow(message);
  expect(readFileSync(path)).toEqual(Buffer.from(old));
});

test.each([
  ["rg58.json", CABLE, stored("measured-v1.cable.json")],
  ["hf.cal", SAVER, `${SAVER}! again\n`],
  ["dipole.s1p", SWEEP, `! {"format":"feedpoint-cable"}\n${SWEEP}`],
  ["copy.feedpoint", SESSION, stored("session-2.feedpoint")],
  ["empty.feedpoint", "", CABLE],
  ["notes.txt", "old", CABLE],
])("%s is replaced by a later result", async (name, old, content) => {
  const path = fileWith(name, old);
  await writeSafely(path, content);
  expect(readFileSync(path, "utf8")).toBe(content);
});

test("no command takes a session for its output, and a sweep finds that out first", async () => {
  const home = scratchFolder();
  copyFileSync(SAMPLE, join(home, "work.feedpoint"));
  const kit = ["short", "open", "load"].flatMap((name) => [`--${name}`, fixture("awkward", `kit-${name}.s1p`)]);
  // An open cable of 50 ns, whose loss grows as the root of the frequency.
  const rows = Array.from({ length: 101 }, (_, i) => 1 + 0.3 * i).map(
    (mhz) => `${mhz} ${-0.2 * Math.sqrt(mhz)} ${-36 * mhz}\n`,
  );
  const coax = fileWith("coax.s1p", `# MHz S DB R 50\n${rows.join("")}`);
  for (const words of [
    ["cable", "--open", coax, "--out"],
    ["calibrate", ...kit, "--out"],
    ["sweep", "--port", "no-such-port", "--band", "40m", "--trace"],
  ]) {
    await expectRefusal([...words, "work.feedpoint"], /work\.feedpoint is a session file/, { home });
  }
  expect(readFileSync(join(home, "work.feedpoint"), "utf8")).toBe(SESSION);
});

test.skipIf(process.platform === "win32")("a session in the library is not replaced, even through a link", async () => {
  const home = scratchFolder();
  const [{ path }] = (await feedpointJson(["session", "import", SAMPLE], { home })).sessions;
  const before = readFileSync(path);
  symlinkSync(path, join(home, "link.feedpoint"));
  for (const out of [path, "link.feedpoint"]) {
    await expectRefusal(["session", "export", SAMPLE, out], /a session in the library/, { home });
  }
  expect(readFileSync(path)).toEqual(before);
});

test("a read-only file is neither replaced nor added to", async () => {
  const [sweep, session] = [fileWith("out.s1p", SWEEP), fileWith("mine.feedpoint", SESSION)];
  for (const path of [sweep, session]) chmodSync(path, 0o444);
  const input = fixture("formats", "table.csv");
  await expectRefusal(["convert", input, sweep], /read-only/);
  await expectRefusal(["session", "import", input, "--into", session], /read-only/);
  expect([sweep, session].map((path) => readFileSync(path, "utf8"))).toEqual([SWEEP, SESSION]);
});
