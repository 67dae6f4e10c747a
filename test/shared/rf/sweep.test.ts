import { expect, test } from "vitest";
import { covers, evenGrid, stretchesOf } from "#shared/rf/grid";
import { figuresAt, reflectionAt } from "#shared/rf/interpolate";
import { continued, renormalize, sweepOf } from "#shared/rf/sweep";

const grid = (startMhz, stopMhz, points) => evenGrid({ startHz: startMhz * 1e6, stopHz: stopMhz * 1e6 }, points);

test("between points, Γ follows its arc and not the chord", () => {
  // 20° a step: a chord would give 0.5·cos 10° = 0.492.
  const turn = (hertz) => (hertz / 1e6) * (Math.PI / 9);
  const sweep = sweepOf(grid(1, 19, 19), (hertz) => ({
    re: 0.5 * Math.cos(turn(hertz)),
    im: 0.5 * Math.sin(turn(hertz)),
  }));
  expect(figuresAt(sweep, 7.5e6).rho).toBeCloseTo(0.5, 3);
});

test("nothing is read outside a sweep, or between two bands of one run", () => {
  const sweep = sweepOf(Float64Array.from([...grid(7, 7.3, 31), ...grid(14, 14.3, 31)]), () => ({ re: 0, im: 0 }));
  expect(stretchesOf(sweep.frequencyHz)).toEqual([
    { from: 0, to: 31 },
    { from: 31, to: 62 },
  ]);
  expect([6.9e6, 7e6, 10e6, 14.3e6].map((hertz) => covers(sweep.frequencyHz, hertz))).toEqual([
    false,
    true,
    false,
    true,
  ]);
  expect(() => reflectionAt(sweep, 10e6)).toThrow("10.000 MHz is outside what was measured");
});

test("75 Ω is a match at 75 Ω, and an open stays an open", () => {
  const sweep = renormalize(
    sweepOf(grid(1, 2, 2), (_, i) => ({ re: [0.2, 1][i], im: 0 })),
    75,
  );
  expect(sweep.re[0]).toBeCloseTo(0, 12);
  expect(sweep.re[1]).toBe(1);
});

test("a sweep that is arriving replaces the old one as far as it has come", () => {
  const joined = continued(
    sweepOf(grid(1, 2, 2), () => ({ re: 0.5, im: 0 })),
    sweepOf(grid(1, 4, 4), () => ({ re: 0.25, im: 0 })),
  );
  expect([...joined.frequencyHz]).toEqual([1e6, 2e6, 3e6, 4e6]);
  expect([...joined.re]).toEqual([0.5, 0.5, 0.25, 0.25]);
});
