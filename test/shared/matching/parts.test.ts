import { describe, expect, test } from "vitest";
import { airCoilFor, describeCoil } from "#shared/matching/air-coil";
import { parseBank, parseFarads, parseHenries, parseValue, snapped } from "#shared/matching/part-values";
import { matchedBandOf, predictedSweep } from "#shared/matching/prediction";
import { networksFor } from "#shared/matching/ranking";
import { smithPathOf } from "#shared/matching/smith-path";
import { stressesOf } from "#shared/matching/solution";
import { complex } from "#shared/rf/complex";
import { rhoAt } from "#shared/rf/sweep";
import { rebuild } from "./reference-circuit";
import { LOSSLESS, sweepOfLoad, taskOf } from "./tasks";

const lowPassL = (task) => networksFor(task).find(({ title }) => title === "Low-pass L");

describe("voltage, current and heat", () => {
  test("100 W into 200 Ω through an L: 2 A in the coil, 200 V on the capacitor", () => {
    const [coil, capacitor] = lowPassL(taskOf(200, 0, 7e6, LOSSLESS)).stresses;
    expect(coil.peakAmps).toBeCloseTo(2, 6);
    expect(coil.peakVolts).toBeCloseTo(100 * Math.sqrt(3), 4);
    expect(capacitor.peakVolts).toBeCloseTo(200, 4);
    expect(capacitor.peakAmps).toBeCloseTo(Math.sqrt(3), 6);
  });

  test("the coil loses I²·X/2Q, and the watts agree with the decibels", () => {
    const { elements, stresses, lossW, lossDb } = lowPassL(taskOf(200, 0, 7e6));
    expect(stresses[0].lossW).toBeCloseTo((2 * (2 * Math.PI * 7e6 * elements[0].henries)) / 200, 6);
    expect(lossW).toBeCloseTo(100 * (1 - 10 ** (-lossDb / 10)), 6);
  });

  test("a line's peak is √(2·P·Z0·SWR), wherever along it that lies", () => {
    const task = taskOf(50, 35, 100e6, { powerW: 100 });
    const { swr } = rebuild([], task);
    const netW = (100 * 4 * swr) / (1 + swr) ** 2;
    const [line] = stressesOf([{ type: "line", lengthM: 0.9, z0Ohms: 50, velocityFactor: 0.66 }], task);
    expect(line.peakVolts).toBeCloseTo(Math.sqrt(2 * netW * 50 * swr), 6);
    expect(line.peakAmps).toBeCloseTo(Math.sqrt((2 * netW * swr) / 50), 6);
  });

  test("an open stub of an eighth wave has √2 times the junction's voltage at its end", () => {
    const stub = { type: "open-stub", lengthM: 0.125, z0Ohms: 50, velocityFactor: 1 };
    const [{ peakVolts }] = stressesOf([stub], taskOf(25, 25, 299_792_458));
    expect(peakVolts).toBeCloseTo(100 * Math.SQRT2, 6);
  });
});

describe("over the sweep", () => {
  // A series coil on a 50 Ω resistor and a capacitor: SWR 2 at X = ±50/√2, a width of 50/(√2·2πL).
  const [henries, centreHz] = [200e-6, 7.1e6];
  const farads = 1 / ((2 * Math.PI * centreHz) ** 2 * henries);
  const antenna = (hertz) => complex(50, -1 / (2 * Math.PI * hertz * farads));
  const coil = [{ type: "inductor", placement: "series", henries }];
  const conditions = { frequencyHz: centreHz, ...LOSSLESS };

  test("the bandwidth is found even where it is narrower than the step", () => {
    const { startHz, stopHz, complete } = matchedBandOf(coil, sweepOfLoad(6e6, 8e6, 30, antenna), conditions);
    expect(stopHz - startHz).toBeWithinPercent(50 / (Math.SQRT2 * 2 * Math.PI * henries), 0.5);
    expect(complete).toBe(true);
  });

  test("a band that runs off the sweep is marked as incomplete", () => {
    const band = matchedBandOf(coil, sweepOfLoad(7.095e6, 7.2e6, 51, antenna), conditions);
    expect(band).toMatchObject({ startHz: 7.095e6, complete: false });
  });

  test("there is no band where the network does not match", () => {
    expect(matchedBandOf([], sweepOfLoad(6e6, 8e6, 30, antenna), conditions)).toBeUndefined();
  });

  test("the predicted curve keeps a dip that falls between the measured points", () => {
    const predicted = predictedSweep(coil, sweepOfLoad(6e6, 8e6, 30, antenna), conditions);
    expect(rhoAt(predicted, predicted.frequencyHz.indexOf(centreHz))).toBeLessThan(0.01);
    expect(rhoAt(predicted, 0)).toBeGreaterThan(0.99);
  });
});

describe("building", () => {
  test("snapping takes the neighbours that leave the least SWR", () => {
    const task = taskOf(200, 0, 7e6);
    // The exact L has about 1.96 µH and 198 pF.
    const pairs = [1.8e-6, 2.2e-6].flatMap((henries) =>
      [180e-12, 220e-12].map((farads) => [
        { type: "inductor", placement: "series", henries },
        { type: "capacitor", placement: "shunt", farads },
      ]),
    );
    const [best] = pairs.sort((a, b) => rebuild(a, task).swr - rebuild(b, task).swr);
    expect(snapped(lowPassL(task).elements, "E12", task)).toEqual(best);
    expect(snapped(lowPassL(task).elements, "E24", task)).toMatchObject([{ henries: 2e-6 }, { farads: 200e-12 }]);
  });

  test.each([20e-9, 150e-9, 1e-6, 4.7e-6, 30e-6, 150e-6])(
    "an air coil of %d H, by Nagaoka's coefficient",
    (henries) => {
      const { turns, formerM, wireM, lengthM } = airCoilFor(henries, 2);
      // Lundin's approximation, for a coil longer than about its diameter; fair down to 0.4.
      const ratio = (formerM + wireM) / lengthM;
      const nagaoka =
        (1 + 0.383901 * ratio ** 2 + 0.017108 * ratio ** 4) / (1 + 0.258952 * ratio ** 2) - (4 * ratio) / (3 * Math.PI);
      const areaM2 = (Math.PI * (formerM + wireM) ** 2) / 4;
      expect((4e-7 * Math.PI * turns ** 2 * areaM2 * nagaoka) / lengthM).toBeWithinPercent(henries, 2);
      expect(lengthM / turns).toBeGreaterThan(wireM);
    },
  );

  test("no coil is made up for what a straight wire would be", () => {
    expect(airCoilFor(1e-9, 2)).toBeUndefined();
  });

  test("1 mm wire is 18 AWG", () => {
    const coil = { turns: 9, formerM: 0.0254, wireM: 0.001, lengthM: 0.0127 };
    expect(describeCoil(coil, "imperial")).toBe("9 turns of 18 AWG wire, 0.50 in long, on a former of 1.00 in");
  });

  test.each(["0.1,0.22,1", "0.1, 0.22, 1", "0,1 0,22 1", "0,1; 0,22; 1", "100 nH, 220n, 1 µH"])(
    "reads the bank %s",
    (text) => {
      expect(parseBank(text, parseHenries).map((henries) => Math.round(henries * 1e9))).toEqual([100, 220, 1000]);
    },
  );

  test("refuses a bank that is empty, too long or holds a zero", () => {
    expect(() => parseBank(" ", parseFarads)).toThrow(/from 1 to 10 parts, not 0/);
    expect(() => parseBank("1 ".repeat(11), parseFarads)).toThrow(/not 11/);
    expect(() => parseBank("10 0", parseFarads)).toThrow(/above zero, not "0"/);
  });
});

test.each([
  ["1:49", 49],
  ["4:1", 0.25],
  ["2,25", 2.25],
])("a transformer's ratio may be typed as %s", (text, ratio) => {
  expect(parseValue({ type: "transformer", impedanceRatio: 9 }, text, "metric")).toBe(ratio);
});

test("on the Smith chart an L leaves 200 Ω along g = 1/4, and reaches the centre along r = 1", () => {
  const task = taskOf(200, 0, 7e6, LOSSLESS);
  const [coil, capacitor] = smithPathOf(lowPassL(task).elements, task);
  const radii = ({ re, im }, centre) => Array.from(re, (x, i) => Math.hypot(x - centre, im[i]).toFixed(6));
  expect(new Set(radii(capacitor, -0.2))).toEqual(new Set(["0.800000"]));
  expect(new Set(radii(coil, 0.5))).toEqual(new Set(["0.500000"]));
  expect([capacitor.re[0], coil.re.at(-1)]).toEqual([expect.closeTo(0.6), expect.closeTo(0)]);
});
