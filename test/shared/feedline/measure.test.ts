import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { measureCable } from "#shared/feedline/measure/measure";
import { lossDbAt } from "#shared/feedline/measure/measurement";
import { cablePlan } from "#shared/feedline/sweep-plans";
import { renormalize } from "#shared/rf/sweep";
import { KINDS, dipole, endsOf, factsOf, gridOf, sweepThrough } from "./bench-cable";

const { thick, thin, television } = KINDS;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const coax = [{ kind: thick, lengthM: 30 }];
const hf = endsOf(coax, gridOf(1, 60));

function expectCable(measurement, kind, lengthM) {
  const grid = measurement.loss.frequencyHz;
  const at = (share) => grid[0] + share * (grid.at(-1) - grid[0]);
  const middle = factsOf(kind, lengthM, at(0.5));
  expect(measurement.z0Ohms).toBeWithinPercent(middle.z0Ohms, 1);
  expect(measurement.velocityFactor).toBeWithinPercent(middle.velocityFactor, 1);
  for (const hz of [0.2, 0.5, 0.8].map(at)) {
    expect(lossDbAt(measurement.loss, hz)).toBeWithinPercent(factsOf(kind, lengthM, hz).lossDb, 2);
  }
}

describe("any cable whose loss stands above the noise", () => {
  const cables = fc.record({
    kind: fc.constantFrom(...Object.values(KINDS)),
    lengthM: fc.integer({ min: 4, max: 240 }).map((halves) => halves / 2),
    megahertz: fc.constantFrom(
      [0.05, 30],
      [1, 60],
      [1, 150],
      [0.05, 900],
      [14, 14.35],
      [50, 54],
      [144, 148],
      [430, 440],
      [200, 1500],
    ),
    points: fc.constantFrom(101, 401, 1001),
    seed: fc.nat(1000),
  });

  test.each([
    ["open and short", ["open", "short"], 0],
    ["the open alone", ["open"], 0.5],
    ["the short alone", ["short"], 0.5],
  ])("is measured from %s", { tags: "slow" }, (_, names, leastTurns) => {
    fc.assert(
      fc.property(cables, ({ kind, lengthM, megahertz: [start, stop], points, seed }) => {
        const { lossDb, velocityFactor } = factsOf(kind, lengthM, (start + stop) * 0.5e6);
        const turns = (2 * lengthM * (stop - start)) / (velocityFactor * 299.8);
        const turnsPerStep = turns / (points - 1);
        fc.pre(lossDb > 0.3 && lossDb < 12 && turns > leastTurns && turnsPerStep < 0.95);
        const grid = gridOf(start, stop, points);
        const ends = Object.fromEntries(
          names.map((end) => [end, sweepThrough([{ kind, lengthM }], end, grid, { seed })]),
        );
        const measurement = measureCable(ends, { lengthM });
        expectCable(measurement, kind, lengthM);
        expect(codesOf(measurement)).toEqual([]);
      }),
      { numRuns: 50 },
    );
  });
});

describe("awkward sweeps", () => {
  test.each([
    ["steps that grow", gridOf(0, 1, 201).map((x) => 1e6 * 300 ** (x / 1e6))],
    ["three bands", Float64Array.from([...gridOf(7, 7.3, 51), ...gridOf(14, 14.35, 51), ...gridOf(28, 29.7, 51)])],
    ["a point at DC", gridOf(0, 60)],
    ["20,001 points", gridOf(1, 900, 20_001)],
  ])("%s", (_, grid) => {
    const ends = endsOf(
      coax,
      grid.map((hz) => hz || 1e-3),
    );
    const measurement = measureCable(
      { open: { ...ends.open, frequencyHz: grid }, short: { ...ends.short, frequencyHz: grid } },
      { lengthM: 30 },
    );
    expectCable(measurement, thick, 30);
  });

  test("open and short on different coarse grids are each fitted on their own points", () => {
    const ends = {
      open: sweepThrough(coax, "open", gridOf(1, 100, 101)),
      short: sweepThrough(coax, "short", gridOf(20, 150, 151)),
    };
    const measurement = measureCable(ends, { lengthM: 30 });
    expectCable(measurement, thick, 30);
    expect(measurement.warnings).toEqual([
      { code: "interpolated", message: expect.stringMatching(/different points/) },
    ]);
  });

  test("files referred to 75 Ω give the same cable", () => {
    expectCable(measureCable({ open: renormalize(hf.open, 75), short: hf.short }, { lengthM: 30 }), thick, 30);
  });

  test("glitches are ignored", () => {
    const open = { ...hf.open, re: hf.open.re.map((re, i) => (i % 67 === 30 ? -re : re)) };
    expectCable(measureCable({ open, short: hf.short }, { lengthM: 30 }), thick, 30);
  });

  test("a bad joint is named, and does not spoil the loss", () => {
    const parts = [{ kind: thin, lengthM: 4 }, { farads: 3e-12 }, { kind: thin, lengthM: 6 }];
    const measurement = measureCable(endsOf(parts, gridOf(1, 500, 1001)));
    expect(codesOf(measurement)).toEqual(["irregular"]);
    expect(lossDbAt(measurement.loss, 146e6)).toBeWithinPercent(factsOf(thin, 10, 146e6).lossDb, 5);
  });

  test("one end over a sliver of a turn admits that it is rough", () => {
    const measurement = measureCable({
      open: sweepThrough([{ kind: thick, lengthM: 2 }], "open", gridOf(7, 7.2, 101)),
    });
    expect(codesOf(measurement)).toContain("uncertain");
    expect(Math.abs(measurement.z0Ohms - 50.3)).toBeLessThan(measurement.uncertainty.z0Ohms);
  });

  test("a calibration that shows gain is explained, and no loss is below zero", () => {
    const { open } = endsOf([{ kind: thick, lengthM: 0.5 }], gridOf(100, 500));
    const measurement = measureCable({
      open: { ...open, re: open.re.map((v) => v * 1.03), im: open.im.map((v) => v * 1.03) },
    });
    expect(lossDbAt(measurement.loss, 150e6)).toBe(0);
    expect(measurement.warnings).toEqual([
      { code: "loss-below-noise", message: expect.stringMatching(/reads as low as −0\.\d\d dB/) },
    ]);
  });
});

describe("length", () => {
  test("pitfall: one cable measured with several spans gives one length, or a reason why it cannot", () => {
    const over = (start, stop, points) =>
      measureCable(endsOf(coax, gridOf(start, stop, points)), { velocityFactor: 0.66 });
    for (const span of [
      [1, 30, 101],
      [0.05, 900, 401],
      [144, 148, 101],
      [14, 14.35, 51],
      [1, 300, 101],
    ]) {
      expect(over(...span).lengthM).toBeWithinPercent(30, 0.6);
    }
    expect(over(1, 900, 101)).toMatchObject({
      lengthM: undefined,
      feedline: undefined,
      warnings: [{ code: "aliased" }],
    });
    expect(over(0.5, 2, 101).warnings).toEqual([
      { code: "dispersion", message: expect.stringMatching(/nearer (29\.9|30\.0)\d m/) },
    ]);
  });

  test("a step too coarse never gives a wrong length, and leaves loss and Z0 right", { tags: "slow" }, () => {
    const coarse = fc.record({
      kind: fc.constantFrom(thick, thin, television),
      lengthM: fc.integer({ min: 26, max: 60 }),
      megahertz: fc.constantFrom([1, 500], [0.05, 900], [5, 505], [100, 700]),
    });
    fc.assert(
      fc.property(coarse, ({ kind, lengthM, megahertz: [start, stop] }) => {
        const ends = endsOf([{ kind, lengthM }], gridOf(start, stop, 101));
        expect(measureCable(ends, { velocityFactor: kind.vf })).toMatchObject({
          lengthM: undefined,
          warnings: [{ code: "aliased" }],
        });
        const given = measureCable(ends, { lengthM });
        expect(codesOf(given)).toEqual(["aliased"]);
        expectCable({ ...given, velocityFactor: given.velocityFactor ?? kind.vf }, kind, lengthM);
      }),
      { numRuns: 12 },
    );
  });

  test.each([0.5, 20, 300])("the wizard's plan suits %d m", (lengthM) => {
    const {
      ranges: [{ startHz, stopHz }],
      points,
    } = cablePlan({ startHz: 50e3, stopHz: 1.5e9 }, { targetHz: 7e6, lengthM });
    const measurement = measureCable(endsOf([{ kind: thick, lengthM }], gridOf(startHz / 1e6, stopHz / 1e6, points)), {
      velocityFactor: 0.66,
    });
    expect(measurement.lengthM).toBeWithinPercent(lengthM, 1);
    expect(stopHz).toBeGreaterThanOrEqual(60e6);
  });
});

describe("bad input", () => {
  test("open and short the wrong way round are noticed, and put right", () => {
    for (const ends of [{ open: hf.short, short: hf.open }, { open: hf.short }, { short: hf.open }]) {
      const measurement = measureCable(ends, { lengthM: 30 });
      expect(codesOf(measurement)).toEqual(["swapped"]);
      expectCable(measurement, thick, 30);
    }
  });

  test("on one band they are questioned, and the right way round they are not", () => {
    const { open, short } = endsOf(coax, gridOf(144, 148, 101));
    expect(measureCable({ open, short }).warnings).toEqual([]);
    expect(codesOf(measureCable({ open: short, short: open }))).toEqual(["swapped"]);
  });

  const other = (parts, end, grid = gridOf(1, 60)) => sweepThrough(parts, end, grid, { seed: 9 });
  test.each([
    ["one file twice", { open: hf.open, short: hf.open }, {}, /given twice/],
    ["the open swept twice", { open: hf.open, short: other(coax, "open") }, {}, /not changed between/],
    ["no overlap", { open: hf.open, short: other(coax, "short", gridOf(144, 148)) }, {}, /do not overlap/],
    ["two cables", { open: hf.open, short: other([{ kind: thick, lengthM: 21 }], "short") }, {}, /of one cable/],
    ["an antenna for the open", { open: other(coax, dipole), short: hf.short }, {}, /antenna/],
    ["an antenna alone", { open: other([], dipole, gridOf(6.4, 7.8)) }, {}, /antenna/],
    ["an antenna behind the cable", { open: other(coax, dipole, gridOf(6, 8)) }, {}, /antenna/],
    ["a bare port", { open: other([], "open") }, {}, /No cable shows/],
    ["a bare port on one band", { short: other([], "short", gridOf(6.5, 7.5)) }, {}, /No cable shows/],
    ["a dummy load", { open: other(coax, 50) }, {}, /has a load on it/],
    ["five points", { open: other(coax, "open", gridOf(1, 2, 5)) }, {}, /has 5 points/],
    ["no sweep", {}, {}, /far end open/],
    ["a length of zero", hf, { lengthM: 0 }, /above zero/],
    ["a velocity factor above 1", hf, { velocityFactor: 1.2 }, /at most 1/],
    ["feet taken for metres", hf, { lengthM: 98 }, /velocity factor of 2\.15/],
  ])("%s is refused", (_, ends, known, cause) => {
    expect(() => measureCable(ends, known)).toThrow(cause);
  });

  test("a length far too short is questioned", () => {
    expect(codesOf(measureCable(hf, { lengthM: 9 }))).toEqual(["slow-cable"]);
  });
});
