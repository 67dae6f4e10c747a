import { deviation } from "d3-array";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sParametersOf, sceneNamed } from "#main/simulator/scenes";
import { DEFAULT_SCENE, DEMO_ANTENNAS, DEMO_CABLES, DEMO_ENDS } from "#shared/api/demo";
import { abs, absSquared, arg } from "#shared/rf/complex";
import { swrOf } from "#shared/rf/reflection";
import { hostOf } from "./host";

const s11 = (name, hertz) => sParametersOf(sceneNamed(name), hertz).s11;
const swr = (name, hertz) => swrOf(abs(s11(name, hertz)));
const oneWayDb = (name, hertz) => -20 * Math.log10(abs(sParametersOf(sceneNamed(`${name}+through`), hertz).s21));

function dipoleResonanceHz(antennaLengthM) {
  let hertz = 6e6;
  while (sParametersOf({ ...DEFAULT_SCENE, antennaLengthM }, hertz).s11.im < 0) hertz += 100;
  return hertz;
}

describe("antennas", () => {
  test("the dipole is too long, and follows the rule of 143/f within 2 %", () => {
    expect(dipoleResonanceHz(21.3)).toBeLessThan(7e6);
    expect(dipoleResonanceHz(21.3)).toBeWithinPercent(143e6 / 21.3, 2);
  });

  test("cutting raises its resonance by a little less than in proportion", () => {
    const exponent = Math.log(dipoleResonanceHz(20) / dipoleResonanceHz(21.3)) / Math.log(21.3 / 20);
    expect(exponent).toBeGreaterThan(0.95);
    expect(exponent).toBeLessThan(0.995);
  });

  test("the end-fed works on 40, 20, 15 and 10 m, and not on 30", () => {
    for (const megahertz of [7.1, 14.2, 21.3, 28.6]) expect(swr("end-fed", megahertz * 1e6)).toBeLessThan(1.6);
    expect(swr("end-fed", 10.12e6)).toBeGreaterThan(5);
  });

  test("the vertical is a quarter wave for 2 m", () => {
    expect(swr("vertical", 145e6)).toBeLessThan(1.5);
    expect(swr("vertical", 100e6)).toBeGreaterThan(10);
  });
});

describe("cables", () => {
  test("the good one loses what Belden gives for RG-213, 0.55 dB per 100 ft at 10 MHz", () => {
    expect(oneWayDb("good", 10e6)).toBeWithinPercent((0.55 * 23.4) / 30.48, 3);
  });

  test("the wet one loses over three times as much", () => {
    expect(oneWayDb("wet", 14e6)).toBeGreaterThan(3 * oneWayDb("good", 14e6));
  });

  test("a quarter wave turns an open into a short", () => {
    const quarterWaveHz = (0.66 * 299_792_458) / (4 * 23.4);
    expect(Math.abs(arg(s11("good+open", quarterWaveHz)))).toBeCloseTo(Math.PI, 1);
  });

  test("an odd number of quarter waves of 75 Ω turns 50 Ω into nearly 112.5", () => {
    expect(swr("75-ohm+load", (0.66 * 299_792_458) / (4 * 15))).toBeWithinPercent(112.5 / 50, 5);
  });

  test("the dent spoils a matched line at VHF", () => {
    expect(swr("good+load", 145e6)).toBeLessThan(1.02);
    expect(swr("dented+load", 145e6)).toBeGreaterThan(1.5);
  });
});

test("no scene makes power, at any frequency or length", () => {
  const keyOf = (table) => fc.constantFrom(...Object.keys(table));
  const antennaLengthM = fc.double({ min: 0.05, max: 100, noNaN: true });
  const scenes = fc.record({
    cable: keyOf(DEMO_CABLES),
    end: keyOf(DEMO_ENDS),
    antenna: keyOf(DEMO_ANTENNAS),
    antennaLengthM,
  });
  const property = fc.property(scenes, fc.integer({ min: 0, max: 980 }), (scene, centidecades) => {
    const { s11: back, s21: through } = sParametersOf(scene, 10 ** (centidecades / 100));
    expect(absSquared(back) + absSquared(through)).toBeLessThan(1 + 1e-9);
  });
  fc.assert(property, { numRuns: 2000 });
});

test("noise has the size asked for, and repeats with its seed", () => {
  const readings = (seed) =>
    hostOf("h4", { scene: sceneNamed("load"), noise: 1e-3, seed })
      .ask("scan 1000000 2000000 401 2")
      .map(Number.parseFloat);
  expect(deviation(readings(1))).toBeWithinPercent(1e-3, 10);
  expect(readings(1)).toEqual(readings(1));
  expect(readings(2)).not.toEqual(readings(1));
});
