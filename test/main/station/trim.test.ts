import { expect, test } from "vitest";
import { measure, seriesCircuit } from "#test/support/antennas";
import { scratchFolder } from "#test/support/folders";
import { openStation, topicWhen } from "#test/support/station";

const adviceOf = (station) => station.topics.get("advice").get();
const trimOf = (station) => station.topics.get("job").get().trim;
const adviceWhen = async (station, holds) =>
  (await topicWhen(station, "advice", ({ advice }) => advice && holds(advice))).advice;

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
  const station = await openStation();
  show(station, 6.8e6);
  const first = adviceOf(station);
  expect(first.advice.verdict).toBe("shorten");
  for (let seed = 2; seed < 200; seed++) show(station, 6.8e6, { seed });
  expect(adviceOf(station)).toBe(first);
  show(station, 6.8034e6);
  expect(adviceOf(station).advice.reading.frequencyHz).toBeWithinPercent(6.8034e6, 0.01);
});

test("there is no advice on raw or stale readings", async () => {
  const station = await openStation();
  show(station, 6.8e6, { correctedBy: "none" });
  expect(adviceOf(station)).toEqual({ problem: { code: "withheld", message: expect.stringMatching(/raw/) } });
  await expect(station.call("trim.step", -0.5)).rejects.toThrow(/calibrated sweep/);
  show(station, 6.8e6);
  station.services.bench.markStale();
  expect(adviceOf(station)).toEqual({ problem: { code: "withheld", message: expect.stringMatching(/old/) } });
});

test("a step typed after the cut learns from the sweep before it, and can be taken back and typed again", async () => {
  const station = await stationWith({ antenna: "loaded", lengthM: 12 });
  show(station, 6.8e6);
  // f ∝ L^−2
  show(station, 6.8e6 * (12 / 11.85) ** 2);
  await station.call("trim.step", 0.15);
  expect(adviceOf(station).problem.code).toBe("wrong-way");

  await station.call("trim.undo");
  expect(trimOf(station)).toMatchObject({ lengthM: expect.closeTo(12, 9), steps: [] });
  await station.call("trim.step", -0.15);
  expect(trimOf(station).lengthM).toBeCloseTo(11.85, 9);
  expect(adviceOf(station).advice.cut.newLengthM).toBeCloseTo(12 * Math.sqrt(6.8 / 7.1), 2);
});

test("a step that cannot be meant is refused, and changes nothing", async () => {
  const station = await stationWith({});
  show(station, 6.8e6);
  await expect(station.call("trim.step", 0)).rejects.toThrow(/no step/);
  await expect(station.call("trim.step", -70)).rejects.toThrow(/70\.00 m in all is too large/);
  await expect(station.call("trim.undo")).rejects.toThrow(/no step to take back/);
  expect(trimOf(station).steps).toEqual([]);
});

test("in the demo a step trims the wire, on hold too, and a restart keeps both", async () => {
  const home = scratchFolder();
  const station = await openStation(home);
  await station.call("analyzer.connect", { path: "demo" });
  const { reading } = await adviceWhen(station, () => true);
  await station.call("sweep.mode", "hold");
  await station.call("trim.step", -0.6);
  expect(adviceOf(station).problem.message).toBe("Measuring…");
  const after = await adviceWhen(station, ({ learned }) => learned);
  expect(after.reading.frequencyHz).toBeWithinPercent((reading.frequencyHz * 21.3) / 20.7, 0.1);
  await station.close();

  const again = await openStation(home);
  expect(again.services.demo.$scene.get().antennaLengthM).toBeCloseTo(20.7, 9);
  await again.call("trim.undo");
  expect(again.services.demo.$scene.get().antennaLengthM).toBeCloseTo(21.3, 9);
});

test.each([
  ["end-fed", 6.5e6, 7.7e6, 7.25e6],
  ["vertical", 135e6, 157e6, 145e6],
])("following the advice brings the demo's %s to its target", async (antenna, startHz, stopHz, targetHz) => {
  const station = await openStation();
  await station.call("demo.scene", { antenna });
  await station.call("plan.set", { ...station.topics.get("plan").get(), ranges: [{ startHz, stopHz }] });
  await station.call("job.change", { targetHz });
  await station.call("analyzer.connect", { path: "demo" });
  let advice = await adviceWhen(station, () => true);
  expect(advice.verdict).toBe("shorten");
  for (let step = 0; step < 3 && advice.verdict === "shorten"; step++) {
    await station.call("trim.step", advice.cut.firstStepM);
    advice = await adviceWhen(station, () => true);
  }
  expect([trimOf(station).antenna, advice.verdict]).toEqual([antenna, "on-target"]);
});

test("the demo neither learns from the steps on a real antenna nor discards them", async () => {
  const station = await stationWith({ lengthM: 21 });
  show(station, 7.3e6);
  await station.call("trim.step", -0.5);
  await station.call("analyzer.connect", { path: "demo" });
  expect((await adviceWhen(station, () => true)).learned).toBe(false);
  await expect(station.call("trim.step", -0.5)).rejects.toThrow(/do not mix/);
  await station.call("demo.scene", { antenna: "vertical" });
  expect(trimOf(station)).toMatchObject({ antenna: "dipole", lengthM: 20.5, steps: [{ changeM: -0.5 }] });
});
