import { expect, test } from "vitest";
import { bandsFor, calibrationPlan, planWithin, rangesFor, withRanges } from "#shared/bench/plans";
import { HF, bandsOf, findBand, targetNear } from "#shared/rf/bands";
import { checkPlan, planFor, segmentsOf } from "#shared/rf/plan";

const bands = bandsOf(2);
const range = (startMhz, stopMhz) => ({ startHz: startMhz * 1e6, stopHz: stopMhz * 1e6 });

test("band edges follow the region, and the user's own", () => {
  expect([1, 2, 3].map((region) => findBand(bandsOf(region), "80m").stopHz)).toEqual([3.8e6, 4e6, 3.9e6]);
  expect(findBand(bandsOf(1, [{ name: "40 m", ...range(7, 7.1) }]), "40").stopHz).toBe(7.1e6);
  expect(() => findBand(bands, "4m")).toThrow(/"4m" is not a band in this region.*40m/);
});

test.each([
  ["pitfall: start = stop", planFor(range(7, 7), 101), "must be below the stop"],
  ["start above stop", planFor(range(8, 7), 101), "The start (8.000 MHz)"],
  ["one point", planFor(range(7, 8), 1), "not 1."],
  ["too many points", planFor(range(7, 8), 100_002), "100,001 points"],
  ["steps below a hertz", planFor(range(7, 7.00001), 101), "too narrow"],
  ["logarithmic steps below a hertz", { ...planFor(range(0.0001, 1), 10_001), logarithmic: true }, "too narrow"],
  ["a logarithmic sweep from 0 Hz", { ...planFor(range(0, 1), 101), logarithmic: true }, "cannot start at 0 Hz"],
])("%s is refused", (_, plan, message) => expect(() => checkPlan(plan)).toThrow(message));

test("several bands share the points, and none is lost", () => {
  const plan = { ...planFor(HF, 401), ranges: [range(3, 4), range(7, 8), range(14, 15)] };
  expect(segmentsOf(plan).map(({ points }) => points)).toEqual([134, 134, 133]);
});

test("the bands of a run can be told from its ranges, where their margins touch too", () => {
  const chosen = ["80m", "40m", "12m", "10m"].map((name) => findBand(bands, name));
  const ranges = rangesFor(chosen);
  expect(ranges).toHaveLength(3);
  expect(bandsFor(ranges, bands)).toEqual(chosen);
  expect(bandsFor([HF], bands)).toEqual([]);
});

test("yesterday's plan is cut down to today's analyzer", () => {
  const analyzer = { range: range(0.1, 30), transmission: false, bandwidthsHz: [] };
  const fitting = planFor(range(7, 8), 101);
  expect(planWithin(fitting, analyzer)).toBe(fitting);
  const tooMuch = { ...planFor(range(26, 32), 101), transmission: true, bandwidthHz: 100 };
  expect(planWithin(tooMuch, analyzer)).toEqual(planFor(range(26, 30), 101));
  expect(planWithin(planFor(range(140, 150), 101), analyzer).ranges).toEqual([HF]);
});

test("the target stays while the sweep is near it, and moves with it to another band", () => {
  expect(targetNear([range(6.7, 6.8)], 7.1e6, bands)).toBe(7.1e6);
  expect(targetNear([range(13, 15)], 7.1e6, bands)).toBe(14.175e6);
  expect(targetNear([range(10, 30)], 3.6e6, bands, 20.9e6)).toBe(21.225e6);
  expect(targetNear([range(100, 102)], 7.1e6, bands)).toBe(101e6);
});

test("several bands are refined, and one is swept evenly again", () => {
  const rangesOf = (...names) => rangesFor(names.map((name) => findBand(bands, name)));
  const several = [[HF], rangesOf("40m", "20m"), rangesOf("12m", "10m")];
  expect(several.map((ranges) => withRanges(planFor(HF, 401), ranges, bands).refine)).toEqual([true, true, true]);
  const survey = { ...planFor(HF, 401), refine: true, logarithmic: true };
  expect(withRanges(survey, rangesOf("80m"), bands)).toEqual(planFor(rangesOf("80m")[0], 401));
});

test("a calibration covers every common band and what is swept, as far as the analyzer reaches", () => {
  const swept = { ...planFor(range(6.5, 7.7), 51), refine: true };
  expect(calibrationPlan(swept, range(0.05, 3000))).toEqual(planFor(range(1, 480), 801));
  expect(calibrationPlan(swept, range(0.1, 54))).toEqual(planFor(range(1, 54), 201));
  expect(calibrationPlan(planFor(range(0.4, 1400), 51))).toEqual(planFor(range(0.4, 1400), 1601));
});
