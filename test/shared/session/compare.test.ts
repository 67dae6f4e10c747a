import { expect, test } from "vitest";
import { assess, inputOf } from "#shared/bench/assessment";
import { headlineOf } from "#shared/bench/headline";
import { DEFAULT_JOB } from "#shared/bench/job";
import { mul, polar } from "#shared/rf/complex";
import { pointAt, renormalize, slice, sweepOf } from "#shared/rf/sweep";
import { differencesOf } from "#shared/session/compare";
import { historyOf, historyPlots } from "#shared/session/history";
import { circuit, keptSweep } from "#test/support/sessions";

const dry = circuit({ resonanceHz: 7.1e6, ohms: 60, points: 201 });
const wet = circuit({ resonanceHz: 7e6, ohms: 75, points: 201 });

const plotsOf = (sweeps, targetHz) => historyPlots(historyOf(sweeps, targetHz));

const tableOf = (sweeps, atHz) =>
  Object.fromEntries(differencesOf(sweeps, atHz).map(({ label, cells }) => [label, cells]));

test("the table gives each sweep's figures, and their change from the first", () => {
  const table = tableOf([dry, wet], 7.1e6);
  expect(table.Resonance).toEqual([{ value: "7.100 MHz" }, { value: "7.000 MHz", change: "−100 kHz" }]);
  expect(table["Least SWR"]).toEqual([{ value: "1.20" }, { value: "1.50", change: "+0.30" }]);
  // 75 Ω · 12 · (7.1/7 − 7/7.1)
  expect(table["X at 7.100 MHz"][1]).toEqual({ value: "25.5 Ω", change: "+25.5 Ω" });
  // SWR 2 is at X² = (2·50 − R)(R − 50/2), and the band is f0·X/(R·Q) wide: 7.1 MHz · √1400 / 720.
  expect(table["2:1 bandwidth"][0].value).toBe("369.0 kHz");
});

test("pitfall: behind a cable, the table names the same resonance as the screen", () => {
  const delayed = (hz, i) => mul(pointAt(dry, i), polar(1, -4 * Math.PI * (hz - 7.1e6) * 500e-9));
  const sweep = sweepOf(dry.frequencyHz, delayed);
  const onScreen = headlineOf(
    { sweep, doubtful: [] },
    assess(inputOf({ sweep }, { ...DEFAULT_JOB, targetHz: 7.3e6 }, [])),
  ).find(({ label }) => label === "Resonance");
  expect([tableOf([sweep], 7.3e6).Resonance[0].value, onScreen.value]).toEqual(["7.100 MHz", "7.100 MHz"]);
});

test("an antenna does not differ from itself kept against 75 Ω", () => {
  const changes = differencesOf([dry, renormalize(dry, 75)], 7.1e6).map(({ cells }) => cells[1].change);
  expect(new Set(changes)).toEqual(new Set(["same"]));
});

test("what a sweep did not measure is a dash, with no change", () => {
  const table = tableOf([dry, slice(dry, { from: 0, to: 50 })], 7.1e6);
  expect([table.Resonance[1], table["SWR at 7.100 MHz"][1]]).toEqual([{ value: "–" }, { value: "–" }]);
});

test("the history follows the resonance and the SWR through time", () => {
  const [resonance, swr] = plotsOf([keptSweep("a", { raw: dry }), keptSweep("b", { raw: wet, minute: 90 })], 7e6);
  expect(resonance.traces[0].x).toEqual([Date.UTC(2026, 4, 1, 12), Date.UTC(2026, 4, 1, 13, 30)]);
  expect(resonance.traces[0].y).toEqual([expect.closeTo(7.1, 4), expect.closeTo(7, 4)]);
  expect(swr.traces[0].y[1]).toBeCloseTo(1.5, 6);
  expect(resonance.x.ticks.map(({ label }) => label).join(" ")).toMatch(/^(\d\d:[03]0 ?){3,5}$/);
});

test.each([0, 1, 3000, 600_000])("sweeps %i minutes apart have a time axis that can be read", (minute) => {
  const [{ x }] = plotsOf([keptSweep("a"), keptSweep("b", { minute })], undefined);
  const labels = x.ticks.map(({ label }) => label);
  expect(new Set(labels).size).toBe(labels.length);
  expect(labels.length).toBeGreaterThanOrEqual(2);
  expect(labels.length).toBeLessThanOrEqual(6);
});

test("the demo's sweeps are no part of a real antenna's history", () => {
  const demo = { ...wet, origin: { ...wet.origin, simulated: true } };
  const sweeps = [dry, demo, dry].map((raw, minute) => keptSweep(String(minute), { minute, raw }));
  expect(historyOf(sweeps, 7.1e6).figures.map(({ resonanceHz }) => Math.round(resonanceHz / 1e3))).toEqual([
    7100, 7100,
  ]);
});
