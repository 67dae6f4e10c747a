import { expect, test } from "vitest";
import { boundaryBetween } from "#shared/rf/boundary";

test("closes in on a boundary from either side, and never gives an end", () => {
  expect(boundaryBetween(0, 2, (x) => x * x < 2, 50)).toBeCloseTo(Math.SQRT2, 12);
  expect(boundaryBetween(2, 0, (x) => x * x > 2, 50)).toBeCloseTo(Math.SQRT2, 12);
  expect(boundaryBetween(0, 1, () => false, 40)).toBeGreaterThan(0);
});
