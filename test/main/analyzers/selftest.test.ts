import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { connectAnalyzer } from "#main/analyzers/connect";
import { selfTest } from "#main/analyzers/selftest";
import { MODEL_NAMES } from "#main/simulator/models";
import { fixture } from "#test/support/folders";
import { replayOf } from "#test/support/replay";
import { Rig, portWith } from "#test/support/rig";
import { inVirtualTime } from "#test/support/virtual-time";

const checkOf = (rig) => selfTest((trace) => rig.connect({ trace }));

const named = (checks, outcome) => checks.filter((check) => check.outcome === outcome).map(({ name }) => name);

async function replayed(report) {
  const replay = replayOf(report);
  const [, model] = /for the model "(\w+)"/.exec(report);
  return { ...(await selfTest((trace) => connectAnalyzer(portWith(replay.open), { model, trace }))), replay };
}

test.each(MODEL_NAMES.filter((model) => !/tinysa|bootloader|^aa-\d{3,}$/.test(model)))(
  "%s passes, has nothing changed, and passes again from its report",
  (model) =>
    inVirtualTime(async () => {
      const rig = new Rig(model, { errorBox: true, timeDomain: true, bandwidthHz: 300, pointSeconds: undefined });
      const before = rig.simulator.state;
      const { checks, report, info } = await checkOf(rig);
      expect(named(checks, "failed")).toEqual([]);
      expect(named(checks, "held").includes("Sweeping")).toBe(model !== "v2-1.0");
      expect(rig.simulator.state).toEqual(before);
      expect(report).toContain(`Model: ${info.model}\nFirmware: ${info.firmware}\n`);
      expect(report.length).toBeLessThan(600_000);

      const again = await replayed(report);
      expect(again.replay.unanswered).toEqual([]);
      expect([again.info, named(again.checks, "held")]).toEqual([info, named(checks, "held")]);
    }),
);

test("on an H4 nothing is skipped", () =>
  inVirtualTime(async () => {
    const { checks } = await checkOf(new Rig("h4"));
    expect(checks.map(({ outcome }) => outcome)).toEqual(Array(8).fill("held"));
  }));

test.each([
  ["Sweeping with S21", "h4", /^scan .* 135\r/, () => "scan?\r\nch> "],
  ["Bypassing its calibration", "f-v2", /^cal\r/, (reply) => reply.replace("thru \r", "thru cal'ed \r")],
])("a failure of %s is named, the other checks still run, and the report fails again", (name, model, command, change) =>
  inVirtualTime(async () => {
    const rig = new Rig(model);
    rig.garble(command, change, Infinity);
    const { checks, report } = await checkOf(rig);
    expect([named(checks, "failed"), checks.at(-1).outcome]).toEqual([[name], "held"]);
    expect(named((await replayed(report)).checks, "failed")).toEqual([name]);
  }),
);

test("settings that do not come back are a failure", () =>
  inVirtualTime(async () => {
    const rig = new Rig("h4");
    rig.garble(/^edelay\r/, (reply) => (rig.sent.includes("scan 7") ? reply.replace("0.0", "5.0") : reply), Infinity);
    expect(named((await checkOf(rig)).checks, "failed")).toEqual(["Leaving it as it was"]);
  }));

test("a device that does not answer still gives a report, and one that is lost gives what there is", () =>
  inVirtualTime(async () => {
    const rig = new Rig("h4");
    rig.toDevice = (bytes) => (bytes.startsWith("scan 7") && rig.simulator.unplug(), bytes);
    expect((await checkOf(rig)).checks.map(({ outcome }) => outcome)).toEqual(["held", "held", "held", "failed"]);
    await expect(checkOf(rig)).rejects.toMatchObject({ code: "no-such-port" });

    rig.simulator.plugIn();
    rig.toHost = () => "";
    expect((await checkOf(rig)).report).toMatch(/Model: unknown[^]*failed +Connecting: No analyzer[^]* > \\r/);
  }));

// To make a test of a user's report, put it in this folder.
test.each(readdirSync(fixture("selftests")))("the analyzer of %s is recognised, and passes", (name) =>
  inVirtualTime(async () => {
    const report = readFileSync(fixture("selftests", name), "utf8");
    const { info, checks } = await replayed(report);
    expect(report).toContain(`Model: ${info.model}\nFirmware: ${info.firmware}\n`);
    expect(named(checks, "failed")).toEqual([]);
  }),
);
