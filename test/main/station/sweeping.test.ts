import { describe, expect, onTestFinished, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { pathNowOf } from "#main/station/known-port";
import { planFor } from "#shared/rf/plan";
import { ptyFor } from "#test/support/pty";
import { nextView, openStation, topicWhen } from "#test/support/station";
import { socatPath } from "#test/support/tools";

const plan = (startMhz, stopMhz, points = 51) => planFor({ startHz: startMhz * 1e6, stopHz: stopMhz * 1e6 }, points);
const valueOf = (station, name) => station.topics.get(name).get();

async function sweepingDemo(firstPlan = plan(7, 8), model?) {
  const station = await openStation();
  await station.call("plan.set", firstPlan);
  await station.call("analyzer.connect", { path: "demo", model });
  return station;
}

test("it runs, holds, and sweeps once", async () => {
  const station = await sweepingDemo();
  await nextView(station);
  expect((await nextView(station)).sweep.origin.simulated).toBe(true);

  await station.call("sweep.mode", "hold");
  const held = valueOf(station, "view");
  await station.services.live.capture();
  expect(valueOf(station, "view")).toBe(held);

  await station.call("sweep.mode", "single");
  await nextView(station);
  expect(valueOf(station, "sweeping").mode).toBe("hold");
});

test("a long sweep shows as it arrives, and a new range does not wait for its end", async () => {
  const station = await sweepingDemo(plan(1, 30, 100_001));
  const { fraction, sweep } = await topicWhen(station, "arriving", (arriving) => arriving?.sweep);
  expect(sweep.frequencyHz.length).toBeWithinPercent(fraction * 100_001, 1);

  await station.call("plan.set", plan(14, 15));
  expect((await nextView(station)).sweep.frequencyHz[0]).toBe(14e6);
  expect(valueOf(station, "arriving")).toBeUndefined();
  expect(valueOf(station, "job").targetHz).toBe(14.175e6);
});

test("a plan that cannot be swept is refused, and the old one stays", async () => {
  const station = await sweepingDemo();
  await expect(station.call("plan.set", plan(8, 7))).rejects.toThrow("must be below the stop");
  await expect(station.call("plan.set", plan(7, 9000))).rejects.toThrow("beyond the range of the NanoVNA-H4");
  expect(valueOf(station, "plan")).toEqual(plan(7, 8));
});

test("pitfall: a range that always fails is not tried for ever", async () => {
  const station = await sweepingDemo();
  await nextView(station);
  station.services.bench.$plan.set(plan(7, 9000));
  const { problem } = await topicWhen(station, "sweeping", ({ mode }) => mode === "hold");
  expect(problem.code).toBe("bad-range");
  expect(valueOf(station, "view").stale).toBe(true);

  await station.call("plan.set", plan(7, 8));
  expect((await nextView(station)).stale).toBe(false);
});

test.each(["run", "hold"])("pitfall: unplugging is noticed on %s, and the analyzer is taken back", async (mode) => {
  const station = await sweepingDemo();
  await nextView(station);
  await station.call("sweep.mode", mode);
  await station.call("demo.plug", false);
  await topicWhen(station, "link", ({ state }) => state === "lost");
  expect(valueOf(station, "view").stale).toBe(true);

  await station.call("demo.plug", true);
  await topicWhen(station, "link", ({ state }) => state === "connected");
  expect(valueOf(station, "sweeping").mode).toBe(mode);
});

test.each([
  ["h4", "device", []],
  ["v2", "none", ["uncalibrated"]],
  ["aa-600", "device", []],
])("the demo's %s is corrected by %s", async (model, correctedBy, codes) => {
  const { sweep, warnings } = await nextView(await sweepingDemo(plan(7, 8, 11), model));
  expect([sweep.origin.correctedBy, warnings.map(({ code }) => code)]).toEqual([correctedBy, codes]);
});

test("a port that does not exist is named, and nothing is remembered of it", async () => {
  const station = await openStation();
  await expect(station.call("analyzer.connect", { path: "/no/such/port" })).rejects.toThrow("/no/such/port");
  expect([valueOf(station, "link"), station.services.connection.$known.get()]).toEqual([{ state: "none" }, undefined]);
});

describe.runIf(socatPath)("through the real serial binding", () => {
  async function plugIn(model, path?) {
    const simulator = new Simulator({ model });
    const port = await ptyFor(simulator, { path });
    onTestFinished(port.close);
    return port;
  }

  test("sweeping resumes when the same analyzer returns, and not for another", async () => {
    const station = await openStation();
    const first = await plugIn("h4");
    await station.call("analyzer.connect", { path: first.path });
    await nextView(station);

    await first.close();
    await topicWhen(station, "view", ({ stale }) => stale);
    const second = await plugIn("h4", first.path);
    await topicWhen(station, "view", ({ stale }) => !stale);

    await second.close();
    await topicWhen(station, "link", ({ state }) => state === "lost");
    await plugIn("v2", first.path);
    const { problem } = await topicWhen(station, "link", ({ state }) => state !== "lost");
    expect(problem.message).toContain("not the NanoVNA-H4");
  });
});

test("a remembered port is opened again only for the same USB device", () => {
  const known = { path: "COM3", usb: "0483:5740", usbSerial: "400", analyzerModel: "NanoVNA-H4" };
  const analyzer = { vendorId: "0483", productId: "5740", serialNumber: "400", likelyAnalyzer: true };
  const radio = { path: "COM3", vendorId: "10c4", productId: "ea60", likelyAnalyzer: false };
  expect(pathNowOf(known, [{ ...analyzer, path: "COM3" }])).toBe("COM3");
  expect(pathNowOf(known, [radio])).toBeUndefined();
  expect(pathNowOf(known, [radio, { ...analyzer, path: "COM4" }])).toBe("COM4");
  expect(pathNowOf(known, [{ ...analyzer, path: "COM4", serialNumber: "123" }])).toBeUndefined();
});

test("a phone cannot open the analyzer's old port, which a radio may have by now", async () => {
  const station = await openStation();
  const path = "/no/such/port";
  station.services.connection.$known.set({ path, usb: "0483:5740", usbSerial: "gone", analyzerModel: "NanoVNA-H4" });
  await expect(station.call("analyzer.connect", { path }, { remote: true })).rejects.toThrow(
    /NanoVNA-H4 is not plugged in/,
  );
});

test("a listener that throws holds the sweep with the reason, and Run takes it up again", async () => {
  const station = await sweepingDemo();
  await nextView(station);
  const mend = station.services.bench.$source.listen(() => {
    throw new Error("a bug");
  });
  expect((await topicWhen(station, "sweeping", ({ mode }) => mode === "hold")).problem.message).toBe("a bug");
  mend();
  await station.call("sweep.mode", "run");
  expect((await nextView(station)).stale).toBe(false);
});

test("the last analyzer is offered again, unless its USB identity is gone", async () => {
  const station = await openStation();
  const bluetooth = { path: "/no/such/port", model: "rigexpert", analyzerModel: "AA-600" };
  station.services.connection.$known.set(bluetooth);
  expect(await station.call("analyzer.last")).toEqual(bluetooth);
  station.services.connection.$known.set({ ...bluetooth, usb: "0403:6001", usbSerial: "gone" });
  expect(await station.call("analyzer.last")).toBeUndefined();
});

test("a refining sweep is drawn as it sharpens, and its repeats only when they are whole", async () => {
  const station = await openStation();
  const arrived = [];
  station.topics.get("arriving").listen((arriving) => arriving && arrived.push(arriving.sweep?.re.length));
  await station.call("plan.set", { ...plan(1.7, 30, 401), refine: true });
  await station.call("analyzer.connect", { path: "demo" });
  expect((await nextView(station)).sweep.re.length).toBeGreaterThan(401);
  expect(arrived.splice(0)).toContain(401);

  await nextView(station);
  expect(new Set(arrived)).toEqual(new Set([undefined]));
});

test("a calibration's standards are never refined", async () => {
  const station = await sweepingDemo();
  expect((await station.call("calibration.measure", { ...plan(1.7, 30, 101), refine: true })).re).toHaveLength(101);
});
