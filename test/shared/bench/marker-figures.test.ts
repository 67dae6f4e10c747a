import { expect, test } from "vitest";
import { markerFigures, markerTable } from "#shared/bench/marker-figures";
import { evenGrid } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { columnOf, sweepOf } from "#shared/rf/sweep";

const GRID = evenGrid({ startHz: 5e6, stopHz: 15e6 }, 101);
const omega = (hz) => 2 * Math.PI * hz;
const sweepOfLoad = (ohmsAt) =>
  sweepOf(GRID, (hz) => reflectionOf(ohmsAt(hz), 50), { name: "load", correctedBy: "device" });

const COIL = sweepOfLoad((hz) => ({ re: 50, im: omega(hz) * 2.2e-6 }));
const CAPACITOR = sweepOfLoad((hz) => ({ re: 50, im: -1 / (omega(hz) * 150e-12) }));
const RESISTOR = sweepOfLoad(() => ({ re: 100, im: 0 }));

test("a marker names the coil or capacitor in series, and none for a resistor", () => {
  expect(markerFigures(COIL, 7.13e6)).toContain("2.20 µH");
  expect(markerFigures(CAPACITOR, 12.34e6)).toContain("150 pF");
  expect(markerFigures(RESISTOR, 7e6)).toEqual(["SWR 2.00", "100.0 + j0.0 Ω", "Return loss 9.5 dB"]);
});

test("the table also names the part in parallel", () => {
  // 200 Ω across 100 pF: Z = R/(1 + jωRC).
  const across = sweepOfLoad((hz) => {
    const q = omega(hz) * 200 * 100e-12;
    return { re: 200 / (1 + q * q), im: (-200 * q) / (1 + q * q) };
  });
  expect(markerTable(across, [10e6, 20e6])).toContainEqual(["L or C, in parallel", "100 pF", "–"]);
});

test("S21 is given where the sweep has it", () => {
  const withS21 = { ...RESISTOR, s21: columnOf(GRID.length, () => ({ re: 0, im: -0.1 })) };
  expect(markerFigures(withS21, 7e6)).toContain("S21 −20.0 dB");
  expect(markerTable(withS21, [7e6])).toContainEqual(["S21", "−20.0 dB ∠ −90.0°"]);
  expect(markerTable(RESISTOR, [7e6]).map(([name]) => name)).not.toContain("S21");
});

test("a further marker gives its difference from the first, as far as that is known", () => {
  expect(markerFigures(RESISTOR, 7.4e6, 7e6).at(-1)).toMatch(/^Δ \+400 kHz, SWR \+?0\.00$/);
  expect(markerFigures(RESISTOR, 7e6, 20e6).at(-1)).toBe("Δ −13.0 MHz");
  expect(markerFigures(RESISTOR, 20e6)).toEqual(["Not in this sweep"]);
});
