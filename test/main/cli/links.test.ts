import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { expectRefusal, feedpoint, feedpointJson } from "#test/support/cli";
import { scratchFolder } from "#test/support/folders";
import { onBridge, onPty } from "#test/support/links";
import { ptyFor } from "#test/support/pty";
import { socatPath } from "#test/support/tools";
import { version } from "../../../package.json";

const SWEEP = ["sweep", "--start", "6.5M", "--stop", "7.7M", "--points", "241"];

/** Does something once, just as the host sends such a command. */
function onCommand(rig, command, action) {
  const done = { count: 0 };
  rig.toDevice = (bytes) => (command.test(bytes) && done.count++ === 0 ? (action(), "") : bytes);
  return done;
}

describe("sweep", () => {
  test("a port that answers as no NanoVNA does is followed by the flags to try", async () => {
    const { rig, path } = await onBridge("h4");
    rig.toHost = () => "?";
    await expectRefusal([...SWEEP, "--port", path], /is not a NanoVNA.*\n.*--model rigexpert.*--baud and --dtr/);
  });

  test("over TCP it warns outside the analyzer's own calibration", async () => {
    const { path } = await onBridge("h4", { ownSweep: { startHz: 140e6, stopHz: 150e6, points: 101 } });
    expect(await feedpointJson([...SWEEP, "--port", path])).toMatchObject({ warnings: [{ code: "device-range" }] });
  });

  test.each([
    ["while connecting", "h4", /^help/],
    ["in a pass", "f-v2", /^data/],
    ["while the analyzer is put back", "h4", /^sweep 0/],
  ])("outlasts a reset connection %s, and leaves the analyzer as found", async (_, model, command) => {
    const { rig, carrier, path, simulator, found } = await onBridge(model);
    const reset = onCommand(rig, command, carrier.reset);
    expect(await feedpointJson([...SWEEP, "--raw", "--port", path])).toMatchObject({ points: 241 });
    expect(reset.count).toBeGreaterThan(1);
    expect(simulator.state).toEqual(found);
  });

  test.runIf(socatPath)("outlasts a serial port that vanishes and comes back", async () => {
    const { rig, carrier, path, simulator, found } = await onPty("h4");
    async function replug() {
      await carrier.close();
      onTestFinished((await ptyFor(rig.open(), { path })).close);
    }
    const gone = onCommand(rig, /^scan 6/, () => void replug());
    expect(await feedpointJson([...SWEEP, "--port", path])).toMatchObject({ points: 241 });
    expect(gone.count).toBeGreaterThan(1);
    expect(simulator.state).toEqual(found);
  });

  test("gives up on a connection that is lost in every sweep, and leaves no file", async () => {
    const { rig, carrier, path, simulator, found } = await onBridge("h4");
    rig.toDevice = (bytes) => (bytes.startsWith("scan 6") && carrier.reset(), bytes);
    const home = scratchFolder();
    await expectRefusal([...SWEEP, "--port", path, "--out", "a.s1p"], `connection to ${path} was lost`, { home });
    expect([rig.sent.match(/scan 6/g).length, readdirSync(home), simulator.state]).toEqual([3, [], found]);
  });

  test("says that there is no answer, and goes on trying", async () => {
    const { rig, path } = await onBridge("h4");
    onCommand(rig, /^scan 6/, () => rig.stall(4500));
    const { code, stderr } = await feedpoint([...SWEEP, "--port", path]);
    expect([code, stderr]).toEqual([0, `feedpoint: There is no answer from ${path}. Still trying…\n`]);
  });

  test.runIf(socatPath)("uses the baud rate that it was last given for a port", async () => {
    const { path } = await onPty("h4");
    const home = scratchFolder();
    await feedpointJson([...SWEEP, "--port", path, "--baud", "38400"], { home });
    await feedpointJson([...SWEEP, "--port", path, "--trace", "trace.txt"], { home });
    expect(readFileSync(join(home, "trace.txt"), "utf8")).toContain("at 38400 baud");
  });

  test.each([
    [["--port", "demo", "--baud", "fast"], /--baud.*whole number/],
    [["--port", "tcp://127.0.0.1"], /tcp:\/\/HOST:PORT/],
  ])("%j is refused", (words, message) => expectRefusal([...SWEEP, ...words], message));
});

describe("screen", () => {
  test.runIf(socatPath)("saves an H4's screen as a PNG of its own size", async () => {
    const { path, simulator, found } = await onPty("h4");
    const home = scratchFolder();
    const answer = await feedpointJson(["screen", "--port", path, "--out", "a.png"], { home });
    expect(answer).toMatchObject({ device: { model: "NanoVNA-H4" }, width: 480, height: 320 });
    // The signature, and IHDR with the width, the height, 8 bits and RGB.
    const head = readFileSync(join(home, "a.png")).toString("hex", 0, 26);
    expect(head).toBe("89504e470d0a1a0a" + "0000000d49484452" + "000001e0" + "00000140" + "0802");
    expect(simulator.state).toEqual(found);
  });

  test.each([
    [["--model", "rigexpert", "--out", "a.png"], /not offered for the RigExpert/],
    [["--out", "a.jpg"], /must end in \.png/],
    [["--out", "missing/a.png"], /Cannot write/],
  ])("%j is refused, and leaves no file", async (words, message) => {
    const home = scratchFolder();
    await expectRefusal(["screen", "--port", "demo", ...words], message, { home });
    expect(readdirSync(home)).toEqual([]);
  });
});

describe("selftest", () => {
  test("says what held, and saves each report under a name of its own", async () => {
    const { path, simulator, found } = await onBridge("h4");
    const home = scratchFolder();
    expect((await feedpoint(["selftest", "--port", path], { home })).stdout).toMatch(/^held +Sweeping +101 points/m);
    const { report, device } = await feedpointJson(["selftest", "--port", path], { home });
    expect([report, device]).toEqual(["feedpoint-selftest-2.txt", { model: "NanoVNA-H4", firmware: "1.2.52" }]);
    expect(readFileSync(join(home, report), "utf8")).toMatch(
      new RegExp(`Feedpoint: ${version}[^]*Model: NanoVNA-H4\nFirmware: 1.2.52[^]*> scan 7000000`),
    );
    expect(simulator.state).toEqual(found);
  });

  test("fails with a report for a device that is no analyzer, and without one for a port that does not open", async () => {
    const { path, carrier } = await onBridge("tinysa");
    const home = scratchFolder();
    const { code, stderr } = await feedpoint(["selftest", "--port", path, "--out", "a.txt"], { home });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/tinySA.*Send a\.txt/)]);
    await carrier.close();
    await expectRefusal(["selftest", "--port", path, "--out", "b.txt"], /was refused/, { home });
    expect(readdirSync(home)).toEqual(["a.txt"]);
  });
});
