import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { build } from "rolldown";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SessionLibrary } from "#main/store/sessions/library";
import { readSessionFile } from "#main/store/sessions/session-file";
import { addSweeps } from "#shared/session/changes";
import { FEEDPOINT } from "#test/support/cli";
import { fixture, scratchFolder } from "#test/support/folders";
import { circuit, idsOf, keptSweep, sessionOf } from "#test/support/sessions";

/** `FEEDPOINT_KILLS=200` runs the whole trial. */
const KILLS = Number(process.env.FEEDPOINT_KILLS ?? 12);

const folder = mkdtempSync(join(tmpdir(), "feedpoint-"));
const WRITER = join(folder, "writer.mjs");

beforeAll(async () => {
  await build({ input: join(import.meta.dirname, "writer.ts"), platform: "node", output: { file: WRITER } });
});
afterAll(() => rmSync(folder, { recursive: true }));

function start(command, words) {
  const child = spawn(command, words);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (output[stream] += chunk));
  const ended = once(child, "close").then(() => ({ ...output, saved: output.stdout.split("\n").slice(0, -1) }));
  return { child, ended };
}

const startWriter = (path, prefix, count) => start(process.execPath, [WRITER, path, prefix, String(count)]);

async function newSession() {
  const library = SessionLibrary.at(scratchFolder());
  const { id } = await library.add(sessionOf());
  return { file: library.file(id), path: library.pathOf(id) };
}

test(
  `a writer killed at ${KILLS} random moments loses nothing it had reported saved`,
  { timeout: 900_000 },
  async () => {
    const { path, file } = await newSession();
    const reported = [];
    let killedInMidWrite = 0;
    for (const [round, delayMs] of fc.sample(fc.nat(40), { numRuns: KILLS, unbiased: true }).entries()) {
      const { child, ended } = startWriter(path, `round${round}`, Infinity);
      await once(child.stdout, "data");
      await pause(delayMs);
      child.kill("SIGKILL");
      reported.push(...(await ended).saved);
      if (readdirSync(dirname(path)).length > 1) killedInMidWrite++;
      expect(idsOf(await readSessionFile(path))).toEqual(expect.arrayContaining(reported));
    }
    expect(killedInMidWrite).toBeGreaterThan(0);

    const session = await file.update(addSweeps([keptSweep("last")]));
    expect(session.sweeps[0].raw).toEqual(circuit({ points: 401 }));
    expect(readdirSync(dirname(path))).toHaveLength(1);
  },
);

test("three writers at once lose nothing", async () => {
  const { path, file } = await newSession();
  const writers = ["a", "b"].map((prefix) => startWriter(path, prefix, 30));
  await Promise.all(writers.map(({ child }) => once(child.stdout, "data")));
  for (let i = 0; i < 30; i++) await file.update(addSweeps([keptSweep(`c-${i}`)]));
  for (const { ended } of writers) expect((await ended).stderr).toBe("");

  const expected = ["a", "b", "c"].flatMap((prefix) => Array.from({ length: 30 }, (_, i) => `${prefix}-${i}`));
  expect(idsOf(await readSessionFile(path)).sort()).toEqual(expected.sort());
});

test.skipIf(process.platform === "win32")("a write that the system cuts short loses nothing", async () => {
  const { path } = await newSession();
  const limited = ["-c", 'ulimit -f 200; exec "$@"', "sh", process.execPath, WRITER, path, "a", "100"];
  const { saved, stderr } = await start("sh", limited).ended;

  expect(stderr).toMatch(/^disk-full: Cannot write .*dipole-.*\.feedpoint/);
  expect(saved.length).toBeGreaterThan(2);
  expect(idsOf(await readSessionFile(path))).toEqual(saved);
  expect(readdirSync(dirname(path))).toHaveLength(1);
});

// Linux lets a process mount a small disk that only it sees.
describe.runIf(spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", folder]).status === 0)(
  "on a real disk",
  () => {
    async function writeOnSmallDisk(preparation) {
      const { path } = await newSession();
      const [disk, after] = [scratchFolder(), scratchFolder()];
      const script = `mount -t tmpfs -o size=200k none "$1" && cp "$2" "$1/s.feedpoint" && ${preparation} &&
      "$4" "$5" "$1/s.feedpoint" a 100; cp -r "$1/." "$3"`;
      const words = ["-rm", "sh", "-c", script, "sh", disk, path, after, process.execPath, WRITER];
      const { saved, stderr } = await start("unshare", words).ended;
      expect(readdirSync(after)).toEqual(["s.feedpoint"]);
      expect(idsOf(await readSessionFile(join(after, "s.feedpoint")))).toEqual(saved);
      return { saved, stderr };
    }

    test("that fills up, nothing saved is lost, and the cause is named", async () => {
      const { saved, stderr } = await writeOnSmallDisk("true");
      expect(saved.length).toBeGreaterThan(2);
      expect(stderr).toMatch(/s\.feedpoint: the disk is full/);
    });

    test("that is read-only, a folder that cannot be made is refused for that cause", () => {
      const script = 'mount -t tmpfs -o ro none "$FEEDPOINT_HOME" && exec "$@"';
      const importing = [process.execPath, FEEDPOINT, "session", "import", fixture("stored/session-1.feedpoint")];
      const env = { ...process.env, FEEDPOINT_HOME: scratchFolder() };
      const { stderr } = spawnSync("unshare", ["-rm", "sh", "-c", script, "sh", ...importing], { env });
      expect(String(stderr)).toMatch(/Cannot create .*sessions: the folder is read-only/);
    });

    test("that is read-only, nothing is reported saved, and the cause is named", async () => {
      const { saved, stderr } = await writeOnSmallDisk('mount -o remount,bind,ro "$1"');
      expect(saved).toEqual([]);
      expect(stderr).toMatch(/s\.feedpoint: the folder is read-only/);
    });
  },
);
