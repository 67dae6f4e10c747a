import fc from "fast-check";
import { expect } from "vitest";

fc.configureGlobal({ seed: 7_150_000, numRuns: 100 });

expect.extend({
  /** Each part within half a unit of the last decimal given, as `toBeCloseTo` has it. */
  toBeCloseToComplex(actual, re, im, decimals = 2) {
    const tolerance = 10 ** -decimals / 2;
    return {
      pass: Math.abs(actual.re - re) < tolerance && Math.abs(actual.im - im) < tolerance,
      message: () => `expected (${actual.re}, ${actual.im}) to be within ${tolerance} of (${re}, ${im})`,
    };
  },
  toBeWithinPercent(actual, expected, percent) {
    return {
      pass: Math.abs(actual - expected) <= Math.abs(expected * percent) / 100,
      message: () => `expected ${actual} to be within ${percent} % of ${expected}`,
    };
  },
});
