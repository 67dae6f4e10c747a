import { describe, expect, onTestFinished, test } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { libraryFeedline } from "#shared/feedline/feedline";
import { impedanceAt } from "#shared/rf/interpolate";
import { scratchFolder } from "#test/support/folders";
import { ptyFor } from "#test/support/pty";
import { circuit, idealCalibration } from "#test/support/sessions";
import { nextView, openStation, topicWhen } from "#test/support/station";
import { socatPath } from "#test/support/tools";

const CABLE = { feedline: libraryFeedline("RG-213", 23.4), mode: "subtract" };

async function demoStation(home?) {
  const station = await openStation(home);
  await station.call("analyzer.connect", { path: "demo" });
  await nextView(station);
  return station;
}

/** 60 Ω at 7.1 MHz. */
const showReal = ({ services: { bench } }, raw = circuit()) => bench.show({ kind: "live", name: "H4", raw });

test("a cable and an extension that were set up on the demo do not move real readings, after a restart either", async () => {
  const home = scratchFolder();
  const demo = await demoStation(home);
  await demo.call("feedline.use", CABLE);
  await demo.call("calibration.extend", 5e-9);
  await demo.close();

  const station = await openStation(home);
  const { bench } = station.services;
  expect(bench.$feedline.get().mode).toBe("subtract");
  showReal(station);
  expect(impedanceAt(bench.$view.get().sweep, 7.1e6)).toBeCloseToComplex(60, 0, 6);
  expect(bench.$notices.get()[0].message).toMatch(/demo's feedline and port extension/);

  await station.call("feedline.mode", "subtract");
  showReal(station);
  expect(bench.$feedline.get().mode).toBe("subtract");
});

test("the user's own cable stays in force through a visit to the demo", async () => {
  const station = await openStation();
  await station.call("feedline.use", CABLE);
  await station.call("analyzer.connect", { path: "demo" });
  await nextView(station);
  await station.call("feedline.mode", "off");
  await station.call("feedline.mode", "subtract");
  showReal(station);
  expect([station.services.bench.$feedline.get().mode, station.services.bench.$notices.get()]).toEqual([
    "subtract",
    [],
  ]);
});

test("cuts made in the demo do not shorten the real wire", async () => {
  const station = await openStation();
  await station.call("job.change", { trim: { antenna: "dipole", lengthM: 21, steps: [] } });
  await station.call("analyzer.connect", { path: "demo" });
  await topicWhen(station, "job", ({ trim }) => trim.demo);
  await station.call("trim.step", { changeM: -1 });
  await station.call("analyzer.disconnect");
  showReal(station, circuit({ resonanceHz: 6.9e6, points: 201 }));
  // f ∝ 1/L
  const [wire] = station.topics.get("assessment").get().assessment.advice.plan.wires;
  expect(wire.newLengthM).toBeWithinPercent((21 * 6.9) / 7.1, 0.5);
});

describe.runIf(socatPath)("on a real port", () => {
  test("the demo's calibration does not switch off the analyzer's own", async () => {
    const station = await openStation();
    await station.call("calibration.keep", { ...idealCalibration(), correctedBy: "none", simulated: true });
    const port = await ptyFor(new Simulator({ model: "h4" }));
    onTestFinished(port.close);
    await station.call("analyzer.connect", { path: port.path });
    expect((await nextView(station)).sweep.origin.correctedBy).toBe("device");
    expect(station.topics.get("calibrations").get().kept).toHaveLength(1);
  });
});
