import fc from "fast-check";
import { DEFAULT_BUILD_OPTIONS } from "#shared/matching/build-options";
import { complex } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { sweepOf } from "#shared/rf/sweep";

export const LOSSLESS = { coilQ: 1e12, capacitorQ: 1e12 };

export const taskOf = (re, im, frequencyHz, more = {}) => ({
  ...DEFAULT_BUILD_OPTIONS,
  load: complex(re, im),
  frequencyHz,
  referenceOhms: 50,
  ...more,
});

/** Evenly spread over the decades, and often at the very ends. */
export const between = (least, most) =>
  fc.integer({ min: 0, max: 1e6 }).map((millionths) => least * (most / least) ** (millionths / 1e6));

const reactances = fc.oneof(
  fc.integer({ min: -2000, max: 2000 }),
  fc.tuple(between(0.01, 2000), fc.constantFrom(-1, 1)).map(([size, sign]) => size * sign),
);

export const tasksUpTo = (highestHz) =>
  fc
    .tuple(between(2, 5000), reactances, between(1.8e6, highestHz), between(20, 600), between(100, 5000))
    .map(([re, im, frequencyHz, coilQ, capacitorQ]) => taskOf(re, im, frequencyHz, { coilQ, capacitorQ }));

export const sweepOfLoad = (startHz, stopHz, points, impedanceAt, origin?) =>
  sweepOf(evenGrid({ startHz, stopHz }, points), (hertz) => reflectionOf(impedanceAt(hertz), 50), origin);
