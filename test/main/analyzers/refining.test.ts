import { range } from "d3-array";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sParametersOf, sceneNamed } from "#main/simulator/scenes";
import { dipNear, examineDip } from "#shared/antenna/dip";
import { looksTheSame } from "#shared/antenna/settled";
import { rangesFor } from "#shared/bench/plans";
import { correct } from "#shared/correction/correct";
import { libraryFeedline } from "#shared/feedline/feedline";
import { measureCable } from "#shared/feedline/measure/measure";
import { locateFaults } from "#shared/feedline/tdr/locate";
import { readSweep } from "#shared/formats/read";
import { writeSweep } from "#shared/formats/write";
import { bandsOf, findBand } from "#shared/rf/bands";
import { add, complex, mul, polar } from "#shared/rf/complex";
import { evenGrid, isLogarithmic, nearestIndex, stretchesOf } from "#shared/rf/grid";
import { noiseOf } from "#shared/rf/noise";
import { planFor } from "#shared/rf/plan";
import { summarize } from "#shared/rf/summary";
import { contains } from "#shared/rf/sweep";
import { ALL_HF, REFINING, calibrationFor, magneticLoop, missesOf, sweepLoad } from "#test/support/loops";
import { NOISE, worstError } from "#test/support/rig";

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const scene = (name) => (hz) => sParametersOf(sceneNamed(name), hz).s11;
const rises = (grid) => grid.every((hz, i) => i === 0 || hz > grid[i - 1]);

function expectFound(sweep, loop) {
  const { dip } = missesOf(sweep, loop);
  expect(dip.frequency).toBeLessThan(1 / 20);
  expect(dip.swr).toBeLessThan(0.02);
}

describe("a dip of Q 900 anywhere in HF", () => {
  const loops = fc.record({
    frequencyHz: fc.integer({ min: 0, max: 1e6 }).map((place) => 1.805e6 * (29.9 / 1.805) ** (place / 1e6)),
    ohms: fc.constantFrom(25, 41, 50, 75),
    cableM: fc.constantFrom(0, 10, 30, 100),
    noise: fc.constantFrom(NOISE, 0.003),
    seed: fc.integer({ min: 1, max: 1000 }),
  });

  test.each(["h4", "v2", "aa-600"])("is found on the %s, with noise and behind a cable", async (model) => {
    const calibration = model === "v2" ? await calibrationFor(model) : undefined;
    const isFound = fc.asyncProperty(loops, async ({ noise, seed, ...values }) => {
      const loop = magneticLoop(values);
      const measured = await sweepLoad(model, loop.reflectionAt, { noise, seed, calibration });
      expectFound(measured.sweep, loop);
      expect(summarize(measured.sweep).dips).toHaveLength(1);
      expect(measured.sweep.re.length).toBeLessThanOrEqual(700);
      expect(stretchesOf(measured.sweep.frequencyHz)).toHaveLength(1);
      expect(codesOf(measured)).toEqual([]);
    });
    await fc.assert(isFound, { seed: 15, numRuns: 12 });
  });

  test.each(["original-no-mask", "f", "sv4401a", "eu1ky"])(
    "is found on the %s, whose scans are awkward",
    async (model) => {
      const loop = magneticLoop({ frequencyHz: 3.573e6 });
      const { sweep } = await sweepLoad(model, loop.reflectionAt);
      expectFound(sweep, loop);
      expect(rises(sweep.frequencyHz)).toBe(true);
    },
  );

  test("is missed by the first pass alone, whose points all stay among measured ones", async () => {
    const loop = magneticLoop({ frequencyHz: 7.052e6 });
    const even = await sweepLoad("h4", loop.reflectionAt, { plan: planFor(ALL_HF, 401) });
    expect(summarize(even.sweep).minSwr.swr).toBeGreaterThan(20);

    const { sweep, rig } = await sweepLoad("h4", loop.reflectionAt);
    expect(summarize(sweep).minSwr.swr).toBeWithinPercent(50 / 41, 2);
    expect([...sweep.frequencyHz]).toEqual(expect.arrayContaining([...even.sweep.frequencyHz]));
    expect(rises(sweep.frequencyHz)).toBe(true);
    expect(worstError(sweep, rig.simulator)).toBeLessThan(5 * NOISE);
  });

  test("has its best point where the corrected readings dip, not where the raw ones do", async () => {
    const loop = magneticLoop({ frequencyHz: 14.07e6, ohms: 50 });
    const { sweep } = await sweepLoad("v2", loop.reflectionAt, { calibration: await calibrationFor("v2") });
    expect(summarize(sweep).minSwr.swr).toBeLessThan(1.02);
  });

  test("is found by a first pass of 101 points, or of logarithmic ones", async () => {
    const loop = magneticLoop({ frequencyHz: 1.93e6, cableM: 30 });
    for (const change of [{ points: 101 }, { logarithmic: true }]) {
      expectFound((await sweepLoad("h4", loop.reflectionAt, { plan: { ...REFINING, ...change } })).sweep, loop);
    }
  });

  test("is found in a run of bands, and nothing is measured between them", async () => {
    const ranges = rangesFor(["80m", "40m", "20m"].map((name) => findBand(bandsOf(2), name)));
    const loop = magneticLoop({ frequencyHz: ranges[1].stopHz - 15e3 });
    const { sweep } = await sweepLoad("h4", loop.reflectionAt, { plan: { ...REFINING, ranges } });
    expectFound(sweep, loop);
    expect(stretchesOf(sweep.frequencyHz)).toHaveLength(3);
    expect(sweep.frequencyHz.filter((hz) => !ranges.some((band) => contains(band, hz)))).toHaveLength(0);
  });
});

test.each([2, 11])("a first pass of only %d points leads to all four dips of an end-fed wire", async (points) => {
  const dipsOf = async (plan) => summarize((await sweepLoad("h4", scene("end-fed"), { plan })).sweep).dips;
  const [dense, refined] = [await dipsOf(planFor(ALL_HF, 2001)), await dipsOf({ ...REFINING, points })];
  expect(refined).toHaveLength(4);
  refined.forEach((dip, i) => expect(dip.frequencyHz).toBeWithinPercent(dense[i].frequencyHz, 0.1));
});

test("a curve that is too rough for its points all along is refined all along", async () => {
  const dipsOf = async (plan) => summarize((await sweepLoad("h4", scene("good+dipole"), { plan })).sweep).dips;
  const [dense, refined] = [await dipsOf(planFor(ALL_HF, 2001)), await dipsOf({ ...REFINING, points: 2 })];
  expect(refined[0].swr).toBeWithinPercent(dense[0].swr, 1);
});

describe("it does not run on", () => {
  test.each([
    ["noise", () => complex(0.3), 0.03],
    ["300 m of open cable", (hz) => polar(0.9, (-4 * Math.PI * hz * 300) / 2e8), NOISE],
  ])("for %s", async (_, reflectionAt, noise) => {
    expect((await sweepLoad("h4", reflectionAt, { noise })).sweep.re).toHaveLength(401);
  });

  test("for broadcast carriers, which do not hide a loop either", async () => {
    const loop = magneticLoop({ frequencyHz: 3.573e6 });
    const firstPass = evenGrid(ALL_HF, 401);
    const carriersHz = [6e6, 7.3e6, 9.5e6, 11.7e6, 13.6e6, 15.2e6].map((hz) => firstPass[nearestIndex(firstPass, hz)]);
    let beats = 0;
    const isHit = (hz) => carriersHz.some((carrierHz) => Math.abs(hz - carrierHz) < 5e3);
    const beating = (hz) => add(loop.reflectionAt(hz), polar(isHit(hz) ? 0.08 : 0, (++beats) ** 2));
    const measured = await sweepLoad("h4", beating);
    expectFound(measured.sweep, loop);
    expect(measured.sweep.frequencyHz.filter(isHit).length).toBeLessThan(3 * carriersHz.length);
    expect(codesOf(measured)).toEqual(["unsteady"]);
  });

  test("for a jump in the readings", async () => {
    const measured = await sweepLoad("h4", (hz) => complex(hz < 12_345_678 ? 0.3 : 0.4));
    expect(measured.sweep.re.length).toBeLessThan(500);
    expect(codesOf(measured)).toEqual([]);
  });

  test("past its budget, and says where it fell short", async () => {
    const loops = range(12).map((i) => magneticLoop({ frequencyHz: 2.03e6 + i * 2.2e6, q: 2000 }));
    const measured = await sweepLoad("h4", (hz) => loops.map((loop) => loop.reflectionAt(hz)).reduce(mul));
    expect(measured.sweep.re.length).toBeGreaterThan(600);
    expect(measured.sweep.re.length).toBeLessThanOrEqual(700);
    expect(stretchesOf(measured.sweep.frequencyHz)).toHaveLength(1);
    expect(codesOf(measured)).toEqual(["unresolved"]);
  });

  test("into steps that a V2 cannot tune", async () => {
    const plan = { ...planFor({ startHz: 141e6, stopHz: 181e6 }, 201), refine: true };
    const { frequencyHz } = (await sweepLoad("v2", magneticLoop({ frequencyHz: 145e6 }).reflectionAt, { plan })).sweep;
    expect(Math.min(...frequencyHz.slice(1).map((hz, i) => hz - frequencyHz[i]))).toBe(40e3);
  });
});

describe("uneven points", () => {
  test("give the noise, the Q and the cable in front of a dip", async () => {
    const loop = magneticLoop({ frequencyHz: 3.6e6, q: 60, cableM: 30 });
    const { sweep } = await sweepLoad("h4", loop.reflectionAt, { noise: 0.001 });
    expect(noiseOf(sweep)).toBeWithinPercent(0.001, 15);
    const { q, feedpoint } = examineDip(sweep, dipNear(sweep, 3.6e6));
    expect(q).toBeWithinPercent(60, 10);
    expect(feedpoint.delayS).toBeWithinPercent(30 / (0.66 * 299_792_458), 1);
  });

  test("have a feedline subtracted, and come back from a file as they were", async () => {
    const { sweep } = await sweepLoad("h4", magneticLoop({ frequencyHz: 14.1e6, cableM: 10 }).reflectionAt);
    const feedline = { feedline: libraryFeedline("RG-213", 10), mode: "subtract" };
    expect(summarize(correct(sweep, { feedline }).sweep).minSwr.swr).toBeWithinPercent(50 / 41, 2);
    for (const name of ["loop.s1p", "loop.csv"]) {
      expect(readSweep(Buffer.from(writeSweep(sweep, name)), name).sweep.frequencyHz).toEqual(sweep.frequencyHz);
    }
  });

  test.each([{ refine: true }, { logarithmic: true }])("measure a cable as even ones do: %o", async (change) => {
    async function measured(plan) {
      const open = (await sweepLoad("h4", scene("75-ohm+open"), { plan })).sweep;
      const short = (await sweepLoad("h4", scene("75-ohm+short"), { plan })).sweep;
      const [end] = locateFaults(open, 0.66).events;
      return { grid: open.frequencyHz, cable: measureCable({ open, short }), end };
    }
    const plan = planFor({ startHz: 1e6, stopHz: 200e6 }, 401);
    const [even, uneven] = [await measured(plan), await measured({ ...plan, ...change })];
    expect(uneven.grid).not.toEqual(even.grid);
    expect(uneven.cable.z0Ohms).toBeWithinPercent(75, 2);
    expect(uneven.cable.delayS).toBeWithinPercent(even.cable.delayS, 0.2);
    expect(uneven.end.distanceM).toBeWithinPercent(even.end.distanceM, 0.5);
  });

  test("look the same from sweep to sweep until the loop is turned", async () => {
    const sweepAt = async (frequencyHz, seed) =>
      (await sweepLoad("h4", magneticLoop({ frequencyHz }).reflectionAt, { seed, noise: 0.002 })).sweep;
    const [first, again, turned] = [await sweepAt(7.05e6, 1), await sweepAt(7.05e6, 2), await sweepAt(7.051e6, 3)];
    expect(again.frequencyHz).not.toEqual(first.frequencyHz);
    expect([again, turned].map((sweep) => looksTheSame(first, sweep, 7.05e6, 0.002))).toEqual([true, false]);
  });
});

test.each(["h4", "v2", "aa-600", "sv4401a"])(
  "a logarithmic sweep of the %s has each point near its place",
  async (model) => {
    const plan = { ...planFor({ startHz: 1e5, stopHz: 1e8 }, 301), logarithmic: true };
    const { sweep, rig } = await sweepLoad(model, scene("good+dipole"), { plan });
    expect(sweep.re).toHaveLength(301);
    sweep.frequencyHz.forEach((hz, i) => expect(hz).toBeWithinPercent(1e5 * 10 ** (i / 100), 0.5));
    expect(isLogarithmic(sweep.frequencyHz)).toBe(true);
    expect(worstError(sweep, rig.simulator)).toBeLessThan(5 * NOISE);
  },
);
