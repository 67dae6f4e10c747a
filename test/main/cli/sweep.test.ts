import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { sceneNamed } from "#main/simulator/scenes";
import { FEEDPOINT, expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { scratchFolder } from "#test/support/folders";
import { ptyFor } from "#test/support/pty";
import { NOISE, Rig, worstError } from "#test/support/rig";
import { socatPath } from "#test/support/tools";

const RANGE = ["--start", "6.5M", "--stop", "7.7M"];

async function portOf(model, options = {}) {
  const rig = new Rig(model, { pointSeconds: 0.0001, ...options });
  const pty = await ptyFor(rig.open());
  onTestFinished(pty.close);
  return { rig, simulator: rig.simulator, pty, sweep: ["sweep", "--port", pty.path] };
}

function readTouchstone(path) {
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  expect(lines).toContain("# Hz S RI R 50");
  const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/\s+/).map(Number));
  const [frequencyHz, re, im] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  return { frequencyHz, re, im };
}

test("ports lists what there is, as JSON too", async () => {
  expect(await feedpointJson(["ports"])).toEqual({ ports: expect.any(Array), warnings: [] });
  expect((await feedpoint(["ports"])).stdout).toMatch(/analyzer/);
});

test("the demo sweeps a band with nothing else started, and says that it is simulated", async () => {
  const { stdout, code } = await feedpoint(["sweep", "--port", "demo", "--band", "40m", "--points", "31"]);
  expect(stdout).toMatch(/^Simulated NanoVNA-H4.*\n31 points, 7.000 MHz to 7.300 MHz\nLeast SWR/);
  expect(stdout).toContain("--start 6.5M --stop 7.8M");
  expect(code).toBe(0);
});

test("several bands, a scene, S21, a bandwidth, figures at a frequency and a trace", async () => {
  const home = scratchFolder();
  const words = [
    "--band",
    "20m,40m",
    "--band",
    "10m",
    "--region",
    "1",
    "--points",
    "33",
    "--scene",
    "load",
    "--at",
    "14.35M",
  ];
  const more = ["--s21", "--bandwidth", "4k", "--average", "2", "--out", "a.s2p", "--trace", "trace.txt"];
  const answer = await feedpointJson(["sweep", "--port", "demo", ...words, ...more], { home });
  expect(answer).toMatchObject({ points: 33, startHz: 7e6, stopHz: 29.7e6, simulated: true, correctedBy: "device" });
  expect(answer.at[0].resistanceOhms).toBeCloseTo(50, 0);
  expect(readFileSync(join(home, "trace.txt"), "utf8")).toMatch(/> bandwidth 0\\r[^]*> scan 14000000 14350000 11 135/);
  expect(readdirSync(home).sort()).toEqual(["a.s2p", "trace.txt"]);
});

test.each([
  [["--port", "/dev/no-such-port", ...RANGE], /no such port: \/dev\/no-such-port/],
  [["--port", "demo"], /--start and --stop, or --band/],
  [["--port", "demo", "--start", "7M", "--stop", "7M"], /must be below the stop/],
  [["--port", "demo", "--start", "seven", "--stop", "8M"], /--start.*seven/],
  [["--port", "demo", ...RANGE, "--points", "1"], /from 2 to 100,001 points, not 1/],
  [["--port", "demo", "--start", "1M", "--stop", "9G"], /beyond the range of the NanoVNA-H4/],
  [["--port", "demo", "--band", "41m"], /"41m" is not a band/],
  [["--port", "COM99", ...RANGE, "--scene", "open"], /--scene is for --port demo/],
])("%j is refused", (words, message) => expectRefusal(["sweep", ...words], message));

describe.runIf(socatPath)("on a serial port", () => {
  test.each([
    ["h4", [], []],
    ["f-v2", [], []],
    ["v2", [], ["uncalibrated"]],
    ["aa-600", ["--model", "rigexpert"], []],
  ])("%s: 1000 true points are saved", async (model, words, warnings) => {
    const { sweep, simulator } = await portOf(model);
    const [home, before] = [scratchFolder(), simulator.state];
    const answer = await feedpointJson([...sweep, ...words, ...RANGE, "--points", "1000", "--out", "a.s1p"], { home });
    expect(answer).toMatchObject({ points: 1000, startHz: 6.5e6, stopHz: 7.7e6, simulated: false });
    expect(answer.device).toEqual({
      model: expect.stringMatching(/^NanoVNA|^RigExpert/),
      firmware: expect.stringMatching(/^\d/),
    });
    expect(answer.sweepMs).toBeGreaterThan(90);
    expect(answer.warnings.map(({ code }) => code)).toEqual(warnings);
    const saved = readTouchstone(join(home, "a.s1p"));
    expect(saved.re).toHaveLength(1000);
    expect(worstError(saved, simulator)).toBeLessThan(6 * NOISE);
    expect(simulator.state).toEqual(before);
  });

  test("standards measured with --raw calibrate an analyzer whose own correction is on", async () => {
    const { sweep, simulator } = await portOf("h4", { errorBox: true });
    const home = scratchFolder();
    const words = [...sweep, ...RANGE, "--points", "51"];
    const standards = ["short", "open", "load"];
    for (const standard of standards) {
      simulator.scene = sceneNamed(standard);
      await feedpointJson([...words, "--raw", "--out", `${standard}.s1p`], { home });
    }
    await feedpointJson(["calibrate", ...standards.flatMap((name) => [`--${name}`, `${name}.s1p`]), "--out", "a.cal"], {
      home,
    });
    simulator.scene = sceneNamed("dipole");
    expect(await feedpointJson([...words, "--cal", "a.cal", "--out", "a.s1p"], { home })).toMatchObject({
      correctedBy: "host",
    });
    expect(worstError(readTouchstone(join(home, "a.s1p")), simulator)).toBeLessThan(15 * NOISE);
  });

  test.each([
    [["--out", "a.xyz"], /format of a.xyz/],
    [["--out", "missing/a.s1p"], /Cannot write missing\/a.s1p/],
    [["--trace", "."], /it is a folder/],
    [["--at", "14M"], /14.000 MHz is outside the sweep/],
    [["--cal", "missing.cal"], /missing.cal/],
  ])("%j is refused before the port is opened", async (words, message) => {
    const { sweep, rig } = await portOf("h4");
    await expectRefusal([...sweep, ...RANGE, ...words], message);
    expect(rig.sent).toBe("");
  });

  async function longSweep(model, words = []) {
    const port = await portOf(model, { pointSeconds: 0.0005 });
    const [home, before] = [scratchFolder(), port.simulator.state];
    writeFileSync(join(home, "a.s1p"), "earlier");
    const all = [FEEDPOINT, ...port.sweep, ...RANGE, "--points", "100001", "--raw", "--out", "a.s1p", ...words];
    const child = spawn(process.execPath, all, { cwd: home });
    const [exited, stderr] = [once(child, "close"), child.stderr.toArray()];
    onTestFinished(() => void child.kill("SIGKILL"));
    await expect.poll(() => port.rig.sent).toMatch(model === "v2" ? "\x18\x30" : /scan 6|FRX/);
    const end = async () => ({
      code: (await exited)[0],
      stderr: (await stderr).join(""),
      kept: readFileSync(join(home, "a.s1p"), "utf8"),
    });
    return { ...port, child, home, before, end };
  }

  test.each([
    ["original", [], "SIGINT", 130],
    ["v2", [], "SIGTERM", 143],
    ["aa-600", ["--model", "rigexpert"], "SIGINT", 130],
  ])("%s %j is left as found after %s, and no file is touched", async (model, words, signal, code) => {
    const { child, simulator, before, end, home } = await longSweep(model, words);
    child.kill(signal);
    expect(await end()).toEqual({ code, stderr: "feedpoint: The sweep was stopped.\n", kept: "earlier" });
    expect(simulator.state).toEqual(before);
    expect(readdirSync(home)).toEqual(["a.s1p"]);
  });

  test("unplugging ends the command with a message, and the trace is still saved", async () => {
    const { simulator, end, home } = await longSweep("h4", ["--trace", "trace.txt"]);
    simulator.unplug();
    expect(await end()).toEqual({ code: 1, stderr: expect.stringMatching(/was disconnected/), kept: "earlier" });
    expect(readFileSync(join(home, "trace.txt"), "utf8")).toMatch(
      /scan 6500000[^]*# The analyzer on .* was disconnected/,
    );
  });
});

test("--refine finds the bottom of a dip that the first pass steps over, and saves what it measured", async () => {
  const home = scratchFolder();
  const words = ["sweep", "--port", "demo", "--start", "1.8M", "--stop", "30M", "--points", "31"];
  const [rough, refined] = [
    await feedpointJson(words),
    await feedpointJson([...words, "--refine", "--out", "a.s1p"], { home }),
  ];
  const fine = await feedpointJson([
    "sweep",
    "--port",
    "demo",
    "--center",
    "6.8M",
    "--span",
    "400k",
    "--points",
    "201",
  ]);
  expect(fine).toMatchObject({ startHz: 6.6e6, stopHz: 7e6 });
  expect(rough.minSwr.swr).toBeGreaterThan(1.1 * fine.minSwr.swr);
  expect(refined.minSwr.swr).toBeWithinPercent(fine.minSwr.swr, 1);
  expect(readTouchstone(join(home, "a.s1p")).frequencyHz).toHaveLength(refined.points);

  await feedpointJson(["session", "import", "a.s1p", "--into", "Dipole"], { home });
  await feedpointJson(["session", "export", "Dipole", "b.s1p"], { home });
  expect(readTouchstone(join(home, "b.s1p"))).toEqual(readTouchstone(join(home, "a.s1p")));
});

test("--log has as many points in each decade", async () => {
  const home = scratchFolder();
  await feedpointJson(
    ["sweep", "--port", "demo", "--start", "1M", "--stop", "100M", "--points", "41", "--log", "--out", "a.s1p"],
    { home },
  );
  expect(readTouchstone(join(home, "a.s1p")).frequencyHz[20]).toBeWithinPercent(10e6, 0.5);
});

test.each([
  [["--center", "7M"], /--center and --span/],
  [["--center", "7M", "--stop", "8M"], /--center and --span/],
  [["--center", "7M", "--span", "14M"], /would reach down to 0 Hz/],
])("the range %j is refused", (words, message) => expectRefusal(["sweep", "--port", "demo", ...words], message));
