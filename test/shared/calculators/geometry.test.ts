import { describe, expect, test } from "vitest";
import { calculate } from "./calculate";

describe("coax", () => {
  test("Z0 from the diameters, and either diameter from Z0", () => {
    expect(calculate("coax --inner 0.81mm --outer 2.95mm --permittivity 2.25").z0Ohms).toBeCloseTo(51.67, 2);
    expect(calculate("coax --z0 51.67 --inner 0.81mm --permittivity 2.25").outerM).toBeCloseTo(2.95e-3, 5);
    expect(calculate("coax --z0 51.67 --outer 2.95mm --permittivity 2.25").innerM).toBeCloseTo(0.81e-3, 6);
  });

  test("its loss is R/2Z0 + πf·√εr·tan δ/c", () => {
    const ohmsPerM = (Math.sqrt((Math.PI * 1e9 * 4e-7 * Math.PI) / 5.8e7) / Math.PI) * (1 / 0.81e-3 + 1 / 2.95e-3);
    const nepersPerM = ohmsPerM / (2 * 51.67) + (Math.PI * 1e9 * 1.5 * 0.001) / 299_792_458;
    const { lossDbPerM } = calculate(
      "coax --inner 0.81mm --outer 2.95mm --permittivity 2.25 --at 1G --loss-tangent 0.001",
    );
    expect(lossDbPerM).toBeWithinPercent(8.6859 * nepersPerM, 0.05);
  });

  test.each(["10k", "50G"])("at %s the formulas do not hold, and it says so", (at) => {
    expect(calculate(`coax --inner 0.81mm --outer 2.95mm --permittivity 2.25 --at ${at}`).warnings).toHaveLength(1);
  });
});

test("two wires at D/d = 2.6 in εr 2.9", () => {
  expect(calculate("two-wire --wire 1mm --spacing 2.6mm --permittivity 2.9").z0Ohms).toBeCloseTo(113.3, 1);
  expect(calculate("two-wire --z0 113.3 --wire 1in --permittivity 2.9").spacingM / 0.0254).toBeCloseTo(2.6, 2);
});

test.each([
  ["hard", 0.25 + 0.0004 * 20 ** 2],
  ["ptfe", 0.25 + 0.001 * 20 ** 2],
])("a pair with %s insulation, twisted to 20°", (insulation, q) => {
  const pair = `twisted-pair --pitch ${Math.PI / Math.tan(Math.PI / 9)}mm --permittivity 2.1 --insulation ${insulation}`;
  const z0Ohms = (119.92 / Math.sqrt(1 + q * 1.1)) * Math.acosh(2);
  expect(calculate(`${pair} --wire 0.5mm --outer 1mm`).z0Ohms).toBeCloseTo(z0Ohms, 1);
  expect(calculate(`${pair} --wire 0.5mm --z0 ${z0Ohms}`).outerM).toBeCloseTo(1e-3, 6);
});

/** Wheeler's synthesis, which the calculator does not use. */
function wheelerRatio(z0Ohms, er) {
  const a = (z0Ohms / 60) * Math.sqrt((er + 1) / 2) + ((er - 1) / (er + 1)) * (0.23 + 0.11 / er);
  const narrow = (8 * Math.exp(a)) / (Math.exp(2 * a) - 2);
  if (narrow > 0 && narrow < 2) return narrow;
  const b = (377 * Math.PI) / (2 * z0Ohms * Math.sqrt(er));
  return (2 / Math.PI) * (b - 1 - Math.log(2 * b - 1) + ((er - 1) / (2 * er)) * (Math.log(b - 1) + 0.39 - 0.61 / er));
}

test.each([
  [50, 4.4],
  [50, 2.2],
  [25, 9.9],
  [100, 4.4],
])("a microstrip of %d Ω on εr %d agrees with Wheeler", (z0Ohms, er) => {
  const [board, widthMm] = [`--height 1mm --permittivity ${er}`, wheelerRatio(z0Ohms, er)];
  expect(calculate(`microstrip --width ${widthMm}mm ${board}`).z0Ohms).toBeWithinPercent(z0Ohms, 1);
  expect(calculate(`microstrip --z0 ${z0Ohms} ${board}`).widthM).toBeWithinPercent(widthMm / 1000, 2);
});

test.each([
  ["--at 1M", "66.09 µm"],
  ["--at 1G", "2.090 µm"],
  ["--at 1M --conductivity 58MS/m --permeability 100", "6.609 µm"],
])("the skin depth with %s is %s", (options, depth) => {
  expect(calculate(`skin-depth ${options}`).shown["Skin depth"]).toBe(depth);
});
