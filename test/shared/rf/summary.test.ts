import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bandsOf } from "#shared/rf/bands";
import { complex } from "#shared/rf/complex";
import { figuresByBand, nearestTo, summarize } from "#shared/rf/summary";
import { mapColumns, sweepOf } from "#shared/rf/sweep";
import { NEC_ANTENNAS, measure, measureNec, parallelCircuit, seriesCircuit } from "#test/support/antennas";

const matched = seriesCircuit(7.1234e6, 50, 12);

describe("a series circuit", () => {
  test("is found between points far apart", () => {
    const { dips, resonances } = summarize(measure(seriesCircuit(7.1234e6, 35, 12), 6e6, 8e6, { points: 21 }));
    expect(resonances).toMatchObject([{ kind: "series" }]);
    expect(resonances[0].frequencyHz).toBeWithinPercent(7.1234e6, 0.005);
    expect(resonances[0].resistanceOhms).toBeWithinPercent(35, 0.2);
    expect(resonances[0].q).toBeWithinPercent(12, 1);
    expect(dips).toHaveLength(1);
    expect(dips[0].frequencyHz).toBeWithinPercent(7.1234e6, 0.02);
    expect(dips[0].swr).toBeWithinPercent(50 / 35, 0.2);
  });

  test("that is matched has a 2:1 bandwidth of f/(Q·√2)", () => {
    const [{ bandwidth, q }] = summarize(measure(matched, 6e6, 8e6, { noise: 0.001 })).dips;
    expect(bandwidth.stopHz - bandwidth.startHz).toBeWithinPercent(7.1234e6 / (12 * Math.SQRT2), 0.5);
    expect(q).toBeWithinPercent(12, 2);
  });

  test("has no bandwidth where an edge is beyond the sweep, or the dip is above 2", () => {
    expect(summarize(measure(matched, 7e6, 8e6)).dips).toMatchObject([{ bandwidth: undefined }]);
    const { dips } = summarize(measure(seriesCircuit(7e6, 20, 12), 6e6, 8e6));
    expect(dips.map(({ bandwidth }) => bandwidth)).toEqual([undefined]);
  });

  test("has one dip and one resonance, however dense and noisy the sweep", () => {
    const cases = fc.record({
      ohms: fc.integer({ min: 15, max: 150 }),
      q: fc.integer({ min: 6, max: 60 }),
      points: fc.constantFrom(101, 401, 3001),
      noise: fc.constantFrom(0, 0.0003, 0.001, 0.004),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(cases, ({ ohms, q, ...options }) => {
        const { dips, resonances } = summarize(measure(seriesCircuit(14.17e6, ohms, q), 13e6, 15.5e6, options));
        expect([dips.length, resonances.length]).toEqual([1, 1]);
        expect(resonances[0].frequencyHz).toBeWithinPercent(14.17e6, 0.005 + 30 * options.noise);
        expect(resonances[0].resistanceOhms).toBeWithinPercent(ohms, 2);
      }),
    );
  });
});

test("X falls through a parallel resonance", () => {
  const { resonances } = summarize(measure(parallelCircuit(7.05e6, 80, 10), 6e6, 8e6));
  expect(resonances).toMatchObject([{ kind: "parallel" }]);
  expect(resonances[0].frequencyHz).toBeWithinPercent(7.05e6, 0.001);
});

test.each(NEC_ANTENNAS)("$name has NEC-2's resonance and dip", (antenna) => {
  for (const cut of antenna.cuts) {
    const { dips, resonances } = summarize(measureNec(antenna, cut));
    expect(nearestTo(resonances, cut.resonanceHz).frequencyHz).toBeWithinPercent(cut.resonanceHz, 0.05);
    expect(nearestTo(dips, cut.dipHz).frequencyHz).toBeWithinPercent(cut.dipHz, 0.1);
  }
});

test.each([0, 10, 50, 200, 1e9])("noise on a resistor of %d Ω makes no dip and no resonance", (ohms) => {
  for (const points of [11, 101, 10_001]) {
    for (let seed = 0; seed < 5; seed++) {
      const sweep = measure(() => complex(ohms), 1e6, 30e6, { points, noise: 0.003, seed });
      expect(summarize(sweep)).toMatchObject({ dips: [], resonances: [] });
    }
  }
});

test("pitfall: one spike is no resonance and no dip", () => {
  const sweep = measure(() => complex(30, 80), 1e6, 30e6, { noise: 0.001 });
  sweep.re[40] = 0.05;
  sweep.im[40] = -0.1;
  expect(summarize(sweep)).toMatchObject({ dips: [], resonances: [] });
});

test("nothing is found in the gap between two bands", () => {
  const whole = measure(seriesCircuit(10e6, 50, 5), 7e6, 14e6, { points: 701 });
  const twoBands = mapColumns(whole, (column) => column.filter((_, i) => i < 30 || i > 670));
  expect(summarize(twoBands)).toMatchObject({ dips: [], resonances: [] });
});

test("pitfall: readings above ρ = 1 give no least SWR, and a warning", () => {
  const summary = summarize(sweepOf(Float64Array.of(1e6, 2e6, 3e6), () => complex(1.01)));
  expect(summary).toMatchObject({ minSwr: undefined, warnings: [{ code: "reflection-above-one" }] });
});

test.each([1, 2, 3])("a sweep of %d points has a least SWR", (points) => {
  const sweep = sweepOf(Float64Array.of(1e6, 2e6, 3e6).slice(0, points), (_, i) => complex(0.5, i / 10));
  expect(summarize(sweep).minSwr).toEqual({ frequencyHz: 1e6, swr: 3 });
});

test("each band has its best and worst SWR, and says whether all of it was measured", () => {
  const figures = figuresByBand(measure(seriesCircuit(7e6, 25, 10), 6e6, 10.12e6, { points: 401 }), bandsOf(1));
  expect(figures.map(({ band, whole }) => [band.name, whole])).toEqual([
    ["40 m", true],
    ["30 m", false],
  ]);
  expect(figures[0].best.swr).toBeCloseTo(2, 3);
  // 25 + j14.09 Ω
  expect(figures[0].worst).toEqual({ frequencyHz: 7.2e6, swr: expect.closeTo(2.205, 2) });
});
