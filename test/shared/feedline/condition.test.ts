import { describe, expect, test } from "vitest";
import { conditionOf } from "#shared/feedline/condition";
import { changeSince, changesSince, looksLikeSameCable } from "#shared/feedline/history";
import { findCableType } from "#shared/feedline/library";
import { measureCable } from "#shared/feedline/measure/measure";
import { cableHeadline } from "#shared/feedline/measure/summary";
import { cablePlan } from "#shared/feedline/sweep-plans";
import { bandsOf } from "#shared/rf/bands";
import { KINDS, endsOf, factsOf, gridOf } from "./bench-cable";
import { CLIP_LEADS, sweepsWith } from "./real-ends";

const { thick, thin, television, wet } = KINDS;
const RG_213 = findCableType("RG-213");
const timesTheLoss = (ratio) => ({ ...thick, skinOhms: ratio * thick.skinOhms, tanDelta: ratio * thick.tanDelta });
const measured = (kind, lengthM, grid = gridOf(1, 60, 201)) =>
  measureCable(endsOf([{ kind, lengthM }], grid), { lengthM });

describe("the verdict", () => {
  test.each([
    ["good", thick, 30, 60, /^That is as good as new RG-213\. Good: 1\.\d\d dB at 60\.000 MHz/],
    ["worn", timesTheLoss(1.7), 30, 60, /^It loses up to 1\.7 times as much as new RG-213\. Worn/],
    ["bad", wet, 30, 60, /Bad: .* water/],
    ["other-type", television, 30, 60, /^This is not RG-213/],
    ["unsure", thick, 2, 30, /cannot tell .* sweep up to 450 MHz\.$/],
    ["unsure", timesTheLoss(3), 2, 30, /^It loses little, but three times what it should\. Unsure/],
    ["worn", timesTheLoss(3), 3, 30, /^It loses little, but three times what it should\. Worn/],
    ["unsure", thick, 0.3, 900, /however high you sweep/],
  ])("is %s (case %#)", (grade, kind, lengthM, topMhz, words) => {
    const condition = conditionOf(measured(kind, lengthM, gridOf(1, topMhz, 201)), RG_213);
    expect(condition.grade).toBe(grade);
    expect(`${condition.summary} ${condition.text}`).toMatch(words);
  });

  test("is judged below where the echo drowns", () => {
    const { text } = conditionOf(measured(thin, 40, gridOf(1, 900, 801)), findCableType("RG-58"));
    expect(Number(/at ([\d.]+) MHz/.exec(text)[1])).toBeLessThan(600);
  });

  test.each([1, 2, 5, 30, 150])("is sure of %d m after the wizard's sweep", (lengthM) => {
    const { ranges, points } = cablePlan({ startHz: 50e3, stopHz: 1.5e9 }, { type: RG_213, lengthM, targetHz: 7e6 });
    const grid = gridOf(ranges[0].startHz / 1e6, ranges[0].stopHz / 1e6, points);
    const grades = [thick, timesTheLoss(3)].map((kind) => conditionOf(measured(kind, lengthM, grid), RG_213).grade);
    expect(grades).toEqual(["good", expect.stringMatching(/worn|bad/)]);
  });
});

test.each([
  ["the antenna's band", { targetHz: 435e6, lengthM: 20 }, 1.5e9, 450e6],
  ["the analyzer", { targetHz: 7e6, lengthM: 2, type: RG_213 }, 30e6, 30e6],
  ["the leads of a window line", { targetHz: 7e6, lengthM: 3, type: findCableType("window") }, 1.5e9, 60e6],
  ["a cable whose echo drowns", { targetHz: 7e6, lengthM: 100, type: findCableType("RG-174") }, 1.5e9, 30e6],
  ["the user's choice", { targetHz: 7e6, lengthM: 2, type: RG_213, topHz: 30e6 }, 1.5e9, 30e6],
])("the wizard's sweep suits %s", (_, outline, highestHz, stopHz) => {
  expect(cablePlan({ startHz: 50e3, stopHz: highestHz }, outline).ranges).toEqual([{ startHz: 1e6, stopHz }]);
});

test("the headline gives the watts on the band in use, or else on the highest", () => {
  const measurement = measured(thick, 40);
  const headline = (usedHz) =>
    cableHeadline(measurement.loss, { bands: bandsOf(2), powerW: 100, usedHz }, conditionOf(measurement, RG_213));
  const watts = Math.round(100 * 10 ** (-factsOf(thick, 40, 14.2e6).lossDb / 10));
  expect(headline(14.2e6)).toBe(`Of 100 W on 20 m, ${watts} W reach the antenna. That is as good as new RG-213.`);
  expect(headline(146e6)).toMatch(/^Of 100 W on 6 m/);
});

describe("a cable measured again", () => {
  const on = (year, measurement) => ({ ...measurement.feedline, measuredAt: `${year}-05-01T12:00:00Z` });
  const first = on(2024, measured(thick, 25));
  const damp = { ...thick, vf: 0.645, tanDelta: 3e-3 };

  test.each([
    [
      "same",
      /^The same loss as on 2024-05-0\d/,
      () => measureCable(sweepsWith([{ kind: thick, lengthM: 25 }], CLIP_LEADS, gridOf(1, 30, 101))),
    ],
    ["same", /delay is 1\d\.\d % longer\.$/, () => measured(thick, 28)],
    ["worse", /2\.\d % longer too, which points at water/, () => measured(damp, 25)],
    ["worse", /corrosion/, () => measured(timesTheLoss(1.3), 25)],
    ["better", /^Better/, () => measured(timesTheLoss(0.7), 25)],
    ["unrelated", /another cable/, () => measured(thick, 10)],
    ["unrelated", /measured from 1\.000 MHz to 60\.000 MHz/, () => measured(thick, 25, gridOf(144, 148))],
  ])("is %s: %s", (trend, words, again) => {
    expect(changeSince(first, again().feedline)).toEqual({ trend, text: expect.stringMatching(words) });
  });

  test("shows a loss that creeps up too slowly to see from one year to the next", () => {
    const [second, third, now] = [1.07, 1.14, 1.21].map((ratio, i) => on(2025 + i, measured(timesTheLoss(ratio), 25)));
    expect(changesSince([third, first, second], now).map(({ trend }) => trend)).toEqual(["same", "worse"]);
  });

  test("is known by its delay and its type", () => {
    const now = { ...measured(damp, 25).feedline, typeName: "RG-213" };
    expect(looksLikeSameCable(first, now)).toBe(true);
    expect(looksLikeSameCable({ ...first, typeName: "RG-58" }, now)).toBe(false);
    expect(looksLikeSameCable(first, measured(thick, 28).feedline)).toBe(false);
  });
});
