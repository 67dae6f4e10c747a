/** @module-tag slow */
import { range } from "d3-array";
import { describe, expect, test } from "vitest";
import { measureCable } from "#shared/feedline/measure/measure";
import { lossDbAt } from "#shared/feedline/measure/measurement";
import { PARAMETERS, modelOf, predict } from "#shared/feedline/measure/model";
import { abs, scale, sub } from "#shared/rf/complex";
import { emptyColumn, pointAt } from "#shared/rf/sweep";
import { KINDS, factsOf, gridOf, sweepThrough } from "./bench-cable";
import { CLIP_LEADS, drawBench, plug, sweepsWith } from "./real-ends";

const { thin, television } = KINDS;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("cables and ends drawn at random", () => {
  test.each([
    ["open and short", ["open", "short"], 100, 0],
    ["the open alone", ["open"], 40, 1],
    ["the short alone", ["short"], 40, 1],
  ])(
    "from %s, none is refused and 95 in 100 lie within all their uncertainties",
    (_, names, count, leastTurns) => {
      const benches = range(1000, 1000 + 2 * count)
        .map(drawBench)
        .filter(({ turns }) => turns > leastTurns)
        .slice(0, count);
      const missed = benches.filter(({ sweeps, lengthM, truth }, i) => {
        const ends = Object.fromEntries(names.map((name) => [name, sweeps[name]]));
        const measurement = measureCable(ends, i % 2 ? { lengthM } : {});
        const { loss, z0Ohms, delayS, uncertainty } = measurement;
        expect(codesOf(measurement)).not.toContain("swapped");
        return !(
          loss.frequencyHz.every((hz, k) => Math.abs(loss.lossDb[k] - truth.lossDbAt(hz)) <= uncertainty.lossDb[k]) &&
          Math.abs(z0Ohms - truth.z0Ohms) <= uncertainty.z0Ohms &&
          Math.abs(delayS - truth.delayS) <= uncertainty.delayS
        );
      });
      expect(benches).toHaveLength(count);
      expect(missed.length).toBeLessThanOrEqual(0.05 * count);
    },
    120_000,
  );
});

describe("20 m of coax", () => {
  const line = [{ kind: thin, lengthM: 20 }];
  const hf = gridOf(1, 30, 101);
  const clipped = sweepsWith(line, CLIP_LEADS, hf);

  test.each([
    ["clip leads", CLIP_LEADS, hf, /short looks like 1[12]\d nH.*analyzer look like 1[23]\d nH/],
    ["a corroded clip", { short: [{ henries: 40e-9, ohms: 1 }] }, hf, /short looks like (39|40|41) nH and 1\.0 Ω\.$/],
    [
      "a box at the open end",
      { open: [{ farads: 6e-12 }] },
      gridOf(1, 150),
      /open looks like (5\.[89]|6\.[012]) pF\.$/,
    ],
    ["a barrel before the short", { short: [plug(51.5, 0.2)] }, gridOf(1, 900), /an adapter of 0\.20 ns\.$/],
    ["a UHF plug", { near: [{ farads: 1.5e-12 }] }, gridOf(1, 450), /analyzer look like 1\.5 pF\.$/],
    ["ideal ends", {}, hf, /^$/],
  ])("with %s gives its own figures, tightly, and says what it allowed for", (_, ends, grid, found) => {
    const { z0Ohms, velocityFactor, loss, uncertainty, findings, warnings } = measureCable(
      sweepsWith(line, ends, grid),
      { lengthM: 20 },
    );
    const [middle, top] = [(grid[0] + grid.at(-1)) / 2, grid.at(-1)].map((hz) => factsOf(thin, 20, hz));
    expect(z0Ohms).toBeWithinPercent(middle.z0Ohms, 1);
    expect(velocityFactor).toBeWithinPercent(middle.velocityFactor, 1);
    expect(lossDbAt(loss, grid.at(-1))).toBeWithinPercent(top.lossDb, 2);
    expect(Math.max(...uncertainty.lossDb)).toBeLessThan(0.1 * top.lossDb);
    expect(uncertainty.z0Ohms).toBeLessThan(1);
    expect(findings.join()).toMatch(found);
    expect(warnings).toEqual([]);
  });

  test("on clip leads, with the files swapped, gives the same answer and says so", () => {
    const [right, swapped] = [measureCable(clipped), measureCable({ open: clipped.short, short: clipped.open })];
    expect(codesOf(swapped)).toEqual(["swapped"]);
    expect(swapped.delayS).toBeWithinPercent(right.delayS, 0.1);
    expect(lossDbAt(swapped.loss, 14e6)).toBeWithinPercent(lossDbAt(right.loss, 14e6), 0.1);
  });

  test("on clip leads, in steps too coarse, is settled by its length", () => {
    const coarse = sweepsWith(line, CLIP_LEADS, gridOf(1, 100, 16));
    const measurement = measureCable(coarse, { lengthM: 20 });
    expect(codesOf(measurement)).toContain("aliased");
    expect(measurement.velocityFactor).toBeWithinPercent(factsOf(thin, 20, 50e6).velocityFactor, 1);
    expect(lossDbAt(measurement.loss, 50e6)).toBeWithinPercent(factsOf(thin, 20, 50e6).lossDb, 4);
  });

  test("behind a plug, on one band, gives its loss and calls its Z0 uncertain", () => {
    const measurement = measureCable(sweepsWith(line, { near: [plug(50, 0.1), plug(33, 0.08)] }, gridOf(420, 450)));
    expect(codesOf(measurement)).toEqual(["uncertain"]);
    expect(lossDbAt(measurement.loss, 435e6)).toBeWithinPercent(factsOf(thin, 20, 435e6).lossDb, 2);
  });

  const shortOf = (kind, lengthM) => sweepsWith([{ kind, lengthM }], CLIP_LEADS, hf).short;
  test.each([
    ["a cable that is 1.5 m longer", { ...clipped, short: shortOf(thin, 21.5) }, /two cables/],
    [
      "a cable as long that loses far more",
      { ...clipped, short: shortOf({ ...thin, skinOhms: 0.45 }, 20) },
      /two cables/,
    ],
    ["a cable as long of 75 Ω", { ...clipped, short: shortOf({ ...thin, z0: 75 }, 20) }, /two cables/],
    [
      "the short made twice",
      { open: sweepsWith(line, CLIP_LEADS, hf, { seed: 2 }).short, short: clipped.short },
      /the same/,
    ],
    [
      "the short made twice, of two wires",
      { open: sweepsWith(line, { near: CLIP_LEADS.near }, hf).short, short: clipped.short },
      /not an open and a short/,
    ],
    ["clip leads at UHF", sweepsWith(line, CLIP_LEADS, gridOf(1, 450)), /On clip leads, sweep no higher/],
  ])("with %s is refused", (_, ends, cause) => {
    expect(() => measureCable(ends)).toThrow(cause);
  });
});

test("a long cable is found behind a plug that reflects more than its far end returns", () => {
  const ends = sweepsWith([{ kind: thin, lengthM: 25 }], { near: [plug(30, 0.1)] }, gridOf(300, 600));
  expect(lossDbAt(measureCable(ends).loss, 450e6)).toBeWithinPercent(factsOf(thin, 25, 450e6).lossDb, 4);
});

test("a 50 Ω load on 75 Ω cable is not taken for a lossy short", () => {
  const short = sweepThrough([{ kind: television, lengthM: 20 }], 50, gridOf(1, 60));
  expect(() => measureCable({ short })).toThrow(/load/);
});

test.each(["open", "short"])("the slopes of the %s's reading are those that nudging each parameter gives", (end) => {
  const model = modelOf(30e6, (name, k) => (name === "radians" ? 9 : 0.02 + 0.01 * k));
  const slopes = emptyColumn(PARAMETERS.length);
  predict(model, end, 21e6, slopes);
  PARAMETERS.forEach((name, k) => {
    const [below, above] = [-1e-6, 1e-6].map((nudge) => predict({ ...model, [name]: model[name] + nudge }, end, 21e6));
    expect(abs(sub(pointAt(slopes, k), scale(sub(above.reflection, below.reflection), 0.5e6))), name).toBeLessThan(
      1e-6,
    );
  });
});
