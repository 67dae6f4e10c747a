import { expect, test } from "vitest";
import { bisect } from "#shared/rf/bisect";

test("closes in on a boundary from either side, and never gives an end", () => {
  expect(bisect(0, 2, (x) => x * x < 2, 50)).toBeCloseTo(Math.SQRT2, 12);
  expect(bisect(2, 0, (x) => x * x > 2, 50)).toBeCloseTo(Math.SQRT2, 12);
  expect(bisect(0, 1, () => false, 40)).toBeGreaterThan(0);
});
