import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { rangesAround } from "#shared/bench/plans";
import { bandsOf } from "#shared/rf/bands";
import { figuresAt } from "#shared/rf/interpolate";
import { measure, seriesCircuit } from "#test/support/antennas";
import { fixture, scratchFolder } from "#test/support/folders";
import { idealCalibration } from "#test/support/sessions";
import { openStation, topicWhen } from "#test/support/station";

const stateOf = (station) => station.topics.get("assessment").get();
const adviceOf = (station) => stateOf(station).assessment.advice;
const trimOf = (station) => station.topics.get("job").get().trim;
const adviceWhen = async (station, holds: any = () => true) =>
  (
    await topicWhen(
      station,
      "assessment",
      ({ assessment, isOutdated }) => assessment && !isOutdated && holds(assessment.advice),
    )
  ).assessment.advice;
const step = (station, changeM, wireHz?) => station.call("trim.step", { changeM, wireHz });

function show(station, resonanceHz, { seed = 1, correctedBy = "device" } = {}) {
  const sweep = measure(seriesCircuit(resonanceHz, 65, 11), 6.5e6, 7.7e6, { points: 401, noise: 0.001, seed });
  station.services.bench.show({ kind: "live", name: "H4", raw: { ...sweep, origin: { name: "H4", correctedBy } } });
}

async function stationWith(trim) {
  const station = await openStation();
  await station.call("job.change", { trim: { antenna: "dipole", aim: "resonance", steps: [], ...trim } });
  return station;
}

test("the advice stands under noise, and follows a centimetre of wire", async () => {
  const station = await stationWith({});
  station.services.live.$sweeping.set({ mode: "run" });
  show(station, 6.8e6);
  const first = adviceOf(station);
  expect(first.reason).toBe("cut");
  for (let seed = 2; seed < 200; seed++) show(station, 6.8e6, { seed });
  expect(adviceOf(station)).toBe(first);
  show(station, 6.8034e6);
  expect(adviceOf(station).plan.tunedHz).toBeWithinPercent(6.8034e6, 0.01);
});

test("on hold the figures are those of the last sweep, and not of one that looked the same", async () => {
  const station = await stationWith({});
  station.services.live.$sweeping.set({ mode: "run" });
  for (const seed of [1, 2]) show(station, 6.8e6, { seed });
  const { swr } = figuresAt(station.topics.get("view").get().sweep, 7.1e6);
  expect(stateOf(station).assessment.shown.swr).not.toBe(swr);
  await station.call("sweep.mode", "hold");
  expect(stateOf(station).assessment.shown.swr).toBe(swr);
});

test("there is no advice and no step on raw readings, or before the type is known", async () => {
  const station = await openStation();
  show(station, 6.8e6, { correctedBy: "none" });
  expect(adviceOf(station).problem.message).toMatch(/raw/);
  await expect(step(station, -0.5)).rejects.toThrow(/calibrated sweep/);
  show(station, 6.8e6);
  expect(adviceOf(station).reason).toBe("unknown-type");
  await expect(step(station, -0.5)).rejects.toThrow(/what kind of antenna/);
});

test("a step typed after the cut learns from the sweep before it, and can be taken back and typed again", async () => {
  const station = await stationWith({ antenna: "loaded", lengthM: 12 });
  show(station, 6.8e6);
  // f ∝ L^−2
  show(station, 6.8e6 * (12 / 11.85) ** 2);
  await step(station, 0.15);
  expect(adviceOf(station).problem.code).toBe("wrong-way");

  await station.call("trim.undo");
  expect(trimOf(station)).toMatchObject({ lengthM: expect.closeTo(12, 9), steps: [] });
  await step(station, -0.15);
  expect(trimOf(station).lengthM).toBeCloseTo(11.85, 9);
  expect(adviceOf(station).plan.wires[0].newLengthM).toBeCloseTo(12 * Math.sqrt(6.8 / 7.1), 2);
});

test("a step that cannot be meant is refused, and changes nothing", async () => {
  const station = await stationWith({});
  show(station, 6.8e6);
  await expect(step(station, 0)).rejects.toThrow(/no step/);
  await expect(step(station, -70)).rejects.toThrow(/70\.00 m in all is too large/);
  await expect(station.call("trim.undo")).rejects.toThrow(/no change to the wire to undo/);
  expect(trimOf(station).steps).toEqual([]);
});

test("in the demo a step trims the wire, on hold too, and a restart keeps both", async () => {
  const home = scratchFolder();
  const station = await openStation(home);
  await station.call("analyzer.connect", { path: "demo" });
  const { plan } = await adviceWhen(station, (advice) => advice.plan);
  await station.call("sweep.mode", "hold");
  await step(station, -0.6);
  expect(stateOf(station).isOutdated).toBe(true);
  const after = await adviceWhen(station, (advice) => advice.plan?.lesson === "learned");
  expect(after.plan.tunedHz).toBeWithinPercent((plan.tunedHz * 21.3) / 20.7, 0.1);
  await station.close();

  const again = await openStation(home);
  expect(again.services.demo.$scene.get().antennaLengthM).toBeCloseTo(20.7, 9);
  await again.call("trim.undo");
  expect(again.services.demo.$scene.get().antennaLengthM).toBeCloseTo(21.3, 9);
});

describe("following the advice", () => {
  async function demoOf(scene, targetsHz) {
    const station = await openStation();
    await station.call("demo.scene", scene);
    await station.call("plan.set", {
      ...station.topics.get("plan").get(),
      ranges: rangesAround(targetsHz, bandsOf(2)),
    });
    await station.call("job.change", { targetHz: targetsHz[0] });
    await station.call("analyzer.connect", { path: "demo" });
    await topicWhen(station, "job", ({ trim }) => trim.demo);
    return station;
  }

  test.each([
    ["end-fed", [7.1e6, 14.2e6, 21.2e6, 28.5e6]],
    ["vertical", [145e6]],
    ["fan", [7.1e6, 14.175e6]],
  ])("brings the demo's %s to its targets", async (antenna, targetsHz) => {
    const station = await demoOf({ antenna }, targetsHz);
    const bands = trimOf(station).bands ?? targetsHz.map((targetHz) => ({ targetHz }));
    await station.call("job.change", { trim: { ...trimOf(station), bands } });
    let advice = await adviceWhen(station);
    expect(advice.reason).toBe("cut");
    for (let count = 0; count < 6 && advice.reason === "cut"; count++) {
      const [{ firstStepM, targetHz }] = advice.plan.toChange;
      await step(station, firstStepM, antenna === "fan" ? targetHz : undefined);
      advice = await adviceWhen(station);
    }
    expect([trimOf(station).antenna, advice.reason]).toEqual([antenna, "on-target"]);
    expect(Math.max(...advice.swrs)).toBeLessThan(1.5);
  });

  test("finds the demo's waterlogged coax before any wire is cut", async () => {
    const station = await demoOf({ cable: "soaked" }, [7.1e6]);
    expect((await adviceWhen(station)).reason).toBe("lossy");
    await station.call("demo.scene", { cable: "good" });
    expect((await adviceWhen(station, ({ reason }) => reason === "cut")).cableDelayS).toBeWithinPercent(118e-9, 3);
  });
});

describe("a sweep that reaches beyond the analyzer's own calibration", () => {
  const raw = {
    ...measure(seriesCircuit(6.8e6, 65, 11), 6.5e6, 7.7e6, { points: 401 }),
    origin: { name: "H4", correctedBy: "device" },
  };
  function showCovering(station, startHz, stopHz) {
    const warnings = [{ code: "device-range", message: "It covers less.", covered: { startHz, stopHz } }];
    station.services.bench.show({ kind: "live", name: "H4", raw, warnings });
  }

  test("gets a cut only where both the dip and the target are calibrated", async () => {
    const station = await stationWith({});
    showCovering(station, 6.6e6, 7.3e6);
    expect(adviceOf(station).reason).toBe("cut");
    showCovering(station, 7e6, 7.3e6);
    expect(adviceOf(station).reason).toBe("not-calibrated");
    expect(adviceOf(station).aboutHz).toBeWithinPercent(6.8e6, 0.1);
    showCovering(station, 140e6, 150e6);
    expect(adviceOf(station)).toMatchObject({ reason: "not-calibrated", aboutHz: 7.1e6 });
    expect(stateOf(station).assessment).toMatchObject({ predicted: undefined, matching: undefined });
  });

  test("keeps its warning in the session, for the window and the report", async () => {
    const home = scratchFolder();
    const before = await openStation(home);
    await before.call("job.change", { trim: { antenna: "dipole", steps: [] } });
    showCovering(before, 7e6, 7.3e6);
    await before.call("kept.add");
    await before.close();

    const station = await openStation(home);
    await station.call("kept.show", { id: station.topics.get("keptSweeps").get()[0].id });
    expect(station.topics.get("view").get()).toMatchObject({ kind: "kept", warnings: [{ code: "device-range" }] });
    expect(adviceOf(station).aboutHz).toBeWithinPercent(6.8e6, 0.1);
    const report = await station.call("session.report", { id: station.topics.get("session").get().id });
    expect(report).toMatch(/It covers less.*Calibrate before you cut/s);
    expect(report).not.toContain("Shorten");
  });
});

test("there is no cut beyond the range of Feedpoint's calibration", async () => {
  const station = await stationWith({});
  station.services.bench.$calibration.set(idealCalibration());
  show(station, 6.8e6);
  expect(adviceOf(station).reason).toBe("cut");
  // It covers 6.6 to 7.6 MHz.
  show(station, 6.57e6);
  expect(adviceOf(station).reason).toBe("not-calibrated");
});

test("an imported file's warning comes back with the sweep", async () => {
  const station = await openStation();
  await station.call("session.import", { name: "x.csv", bytes: readFileSync(fixture("awkward/unsigned-x.csv")) });
  await station.call("kept.show", { id: station.topics.get("keptSweeps").get()[0].id });
  expect(station.topics.get("view").get().warnings).toMatchObject([{ code: "unsigned-reactance" }]);
});

test("a step keeps only S11 of a two-port", async () => {
  const station = await stationWith({});
  const sweep = measure(seriesCircuit(6.8e6, 65, 11), 6.5e6, 7.7e6, { points: 101 });
  const column = { re: sweep.re, im: sweep.im };
  const raw = { ...sweep, s21: column, s12: column, s22: column, port2Ohms: 75 };
  station.services.bench.show({ kind: "file", name: "a.s2p", raw });
  await step(station, -0.2);
  const [{ before }] = trimOf(station).steps;
  expect([before.re.length, before.s21, before.s12, before.s22, before.port2Ohms].filter(Boolean)).toEqual([101]);
});
