import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sentenceOf } from "#shared/antenna/advice";
import { ANTENNA_TYPES } from "#shared/antenna/antennas";
import { parseTarget } from "#shared/antenna/band-parts";
import { bandsOf } from "#shared/rf/bands";
import { add, complex, inverse } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { attempt } from "#shared/rf/problem";
import { reflectionOf } from "#shared/rf/reflection";
import { renormalize, sweepOf } from "#shared/rf/sweep";
import { measure, parallelCircuit, seriesCircuit } from "#test/support/antennas";
import { ask, codesOf, refusal } from "./ask";

const NOISY = { noise: 0.001 };
const wire = (resonanceHz, ohms = 65, options = {}) =>
  measure(seriesCircuit(resonanceHz, ohms, 11), 6.2e6, 7.8e6, { noise: 1e-4, ...options });

/** Resonators in series, as the harmonics of an end-fed appear behind its transformer. */
const endFed = (lowestHz) => (hz) => [1, 2, 3, 4].map((n) => parallelCircuit(n * lowestHz, 55, 12 * n)(hz)).reduce(add);

describe("the words", () => {
  test("give the cut for each leg, and a first step that is smaller", () => {
    // 21 m · (1 − 6.8/7.1) = 88.7 cm
    expect(sentenceOf(ask(wire(6.8e6), 7.1e6, { lengthM: 21 }))).toBe(
      "Resonant at 6.800 MHz. Shorten each leg by 44 cm. Fold back 35 cm first and measure again.",
    );
  });

  test("are in inches for those who want them", () => {
    expect(ask(wire(6.8e6), 7.1e6, { lengthM: 21, units: "imperial" }).action).toBe("Shorten each leg by 17.5 in.");
  });

  test("add more than is needed to a wire that is short", () => {
    // 10 m · (7.3/7.1 − 1) = 28.2 cm
    const { action, cut } = ask(wire(7.3e6, 40), 7.1e6, { antenna: "vertical", lengthM: 10 });
    expect(action).toBe("Lengthen the radiator by 28 cm.");
    expect(cut.firstStepM).toBeGreaterThan(0.3);
  });

  test("say that a length is assumed", () => {
    const { remarks, cut } = ask(wire(6.8e6), 7.1e6);
    expect(remarks.join()).toMatch(/No length was given, so a total of 21\.\d\d m is assumed/);
    expect(cut.lengthM).toBeWithinPercent(143 / 6.8, 2);
  });

  test("notice one leg given for both", () => {
    expect(codesOf(ask(wire(6.8e6), 7.1e6, { lengthM: 10.5 }))).toEqual(["unlikely-length"]);
  });

  test("leave an antenna alone that is on target", () => {
    expect(sentenceOf(ask(wire(7.103e6), 7.1e6))).toBe(
      "Resonant at 7.103 MHz. On target. The SWR is 1.30. Leave the length as it is.",
    );
  });

  test("say when cutting will not help, and what will", () => {
    const advice = ask(wire(7.1e6, 18), 7.1e6, { antenna: "vertical" });
    expect(sentenceOf(advice)).toMatch(/cutting will not help\. R is 18 Ω .* below 2\.8\. .*unun/);
    expect(ask(wire(6.9e6, 130), 7.1e6, { antenna: "loop" }).remarks[0]).toMatch(/R is 130 Ω.*75 Ω cable/);
  });

  test("send a magnetic loop to its capacitor", () => {
    const sweep = measure(seriesCircuit(14e6, 45, 300), 13.7e6, 14.4e6, { points: 401, delayS: 20e-9 });
    expect(ask(sweep, 14.1e6, { antenna: "loop" })).toMatchObject({
      verdict: "do-not-cut",
      action: expect.stringMatching(/less capacitance/),
    });
  });
});

describe("a multiband antenna", () => {
  const sweep = measure(endFed(6.95e6), 3e6, 30e6, { points: 1001, ...NOISY });

  test("is trimmed on the harmonic that is meant, and all the wire is assumed", () => {
    const { reading, cut } = ask(sweep, 21.2e6, { antenna: "end-fed", aim: "swr" });
    expect(reading.frequencyHz).toBeWithinPercent(20.85e6, 0.2);
    expect(cut.lengthM).toBeWithinPercent(143 / 6.95, 2);
  });

  test("shows where the cut moves the other bands", () => {
    const { otherBands } = ask(sweep, 7.1e6, { antenna: "end-fed", aim: "swr" });
    expect(otherBands.map(({ band, endsInside }) => [band, endsInside])).toEqual([
      ["20 m", true],
      ["15 m", true],
      ["10 m", true],
    ]);
    expect(otherBands[0].toHz).toBeWithinPercent(14.2e6, 0.3);
  });

  test("is not cut for a band that would cost it the others", () => {
    const tuned = measure(endFed(7.1e6), 3e6, 30e6, { points: 1001 });
    expect(ask(tuned, 24.94e6, { antenna: "end-fed" })).toMatchObject({
      verdict: "do-not-cut",
      detail: expect.stringMatching(/40 m/),
    });
    expect(ask(tuned, 4e6, { antenna: "end-fed" }).cut).toBeUndefined();
  });

  test("is found without a transformer too", () => {
    const bare = measure(parallelCircuit(6.9e6, 2500, 10), 6.2e6, 7.8e6, { noise: 1e-4 });
    expect(ask(bare, 7.1e6, { antenna: "end-fed" }).reading.frequencyHz).toBeWithinPercent(6.9e6, 0.05);
  });
});

describe("a resonance outside the sweep", () => {
  test.each([0, 13e-9, 61e-9, 140e-9])("is given its direction behind %d s of cable", (delayS) => {
    for (const [resonanceHz, q] of [
      [6.9e6, 11],
      [6.2e6, 11],
      [6.7e6, 60],
      [7.5e6, 11],
      [8e6, 25],
    ]) {
      const sweep = measure(seriesCircuit(resonanceHz, 60, q), 7e6, 7.3e6, { delayS, lossDb: delayS * 5e6, ...NOISY });
      const { verdict, action, widerRange, cut } = ask(sweep, 7.15e6);
      expect([verdict, cut]).toEqual(["widen-sweep", undefined]);
      expect(action).toContain(resonanceHz < 7e6 ? "too long" : "too short");
      expect(widerRange.startHz < resonanceHz && resonanceHz < widerRange.stopHz).toBe(true);
    }
  });
});

describe("no advice is made up", () => {
  test.each([
    ["open-feed", 1e9],
    ["shorted-feed", 0],
  ])("for an %s, bare or behind a cable", (code, ohms) => {
    for (const [delayS, lossDb] of [
      [0, 0],
      [9e-9, 0.05],
      [37e-9, 0.2],
      [101e-9, 0.6],
    ]) {
      const sweep = measure(() => complex(ohms), 6.5e6, 7.7e6, { delayS, lossDb, ...NOISY });
      for (const antenna of ANTENNA_TYPES) expect(refusal(sweep, 7.1e6, { antenna })?.code).toBe(code);
    }
  });

  test("for a dummy load", () => {
    const load = (startHz, stopHz) => measure(() => complex(51), startHz, stopHz, NOISY);
    expect(sentenceOf(ask(load(1e6, 30e6), 7.1e6))).toMatch(/Cutting will not help.*dummy load/);
    expect(sentenceOf(ask(load(6.5e6, 7.7e6), 7.1e6))).toMatch(/No resonance.*dummy load/);
  });

  test("from raw readings, or from a resistance below zero", () => {
    expect(refusal({ ...wire(6.8e6), origin: { name: "V2", correctedBy: "none" } }, 7.1e6).message).toMatch(/raw/);
    expect(refusal(wire(6.8e6, -20), 7.1e6).message).toMatch(/R is below zero/);
  });

  test("for a target outside the sweep", () => {
    expect(refusal(wire(6.8e6), 14.2e6).message).toMatch(/14\.200 MHz, is outside .*6\.200 MHz to 7\.800 MHz/);
  });

  test("from three points", () => {
    expect(refusal(wire(6.8e6, 65, { points: 3 }), 7.1e6).code).toBe("too-few-points");
  });

  test("whatever the data: there is advice with finite figures, or a reason", () => {
    const part = fc.double({ min: -1.02, max: 1.02, noNaN: true });
    const scattered = fc.array(fc.record({ re: part, im: part }), { minLength: 2, maxLength: 30 }).map((points) =>
      sweepOf(
        Float64Array.from(points, (_, i) => 7e6 + i * 1e5),
        (_, i) => points[i],
      ),
    );
    const shunted = fc
      .tuple(fc.integer({ min: 5e6, max: 9e6 }), fc.integer({ min: 1, max: 900 }), fc.integer({ min: -20, max: 20 }))
      .map(([hz, ohms, mS]) =>
        measure((f) => inverse(add(inverse(seriesCircuit(hz, ohms, 15)(f)), complex(0, mS / 1e3))), 6e6, 8e6, NOISY),
      );
    fc.assert(
      fc.property(fc.oneof(scattered, shunted), fc.constantFrom(...ANTENNA_TYPES), (sweep, antenna) => {
        const { value, problem } = attempt(() => ask(sweep, 7.1e6, { antenna }));
        const words = value ? [sentenceOf(value), ...value.remarks].join() : problem.message;
        expect(words).not.toMatch(/NaN|undefined|–|∞/);
        expect(Object.values(value?.cut ?? {}).every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 400 },
    );
  });
});

describe("an earlier step", () => {
  const after = (beforeHz, changeM, nowHz = 7e6) => [
    wire(nowHz),
    7.1e6,
    { antenna: "loaded", lengthM: 12, steps: [{ changeM, before: wire(beforeHz, 65, { seed: 9 }) }] },
  ];

  test("gives this antenna's own exponent", () => {
    // f ∝ L^−2
    const advice = ask(...after(7e6 * (12 / 12.2) ** 2, -0.2));
    expect(advice.cut.newLengthM).toBeCloseTo(12 * Math.sqrt(7 / 7.1), 3);
  });

  test.each([
    ["same-length", 6.8e6, 0],
    ["wrong-way", 7.2e6, -0.2],
    ["wrong-way", 6.8e6, 0.2],
    ["not-moved", 7e6, -0.2],
  ])("is refused as %s", (code, beforeHz, changeM) => {
    expect(refusal(...after(beforeHz, changeM)).code).toBe(code);
  });

  test("that is too small to measure, or whose sweep lacks the resonance, teaches nothing and says so", () => {
    for (const advice of [ask(...after(6.9995e6, -0.001)), ask(...after(5.5e6, -0.5))]) {
      expect([advice.learned, codesOf(advice)]).toEqual([false, ["nothing-learned"]]);
    }
  });

  test("that was entered for one leg only is followed, with a warning", () => {
    const steps = [{ changeM: -0.3, before: wire((7e6 * 20.4) / 21) }];
    expect(codesOf(ask(wire(7e6), 7.1e6, { lengthM: 20.4, steps }))).toEqual(["surprising-step"]);
  });

  test("still teaches after a tiny later one", () => {
    const steps = [
      { changeM: -0.2, before: wire(7e6 * (12 / 12.201) ** 2) },
      { changeM: -0.001, before: wire(7e6 * (12 / 12.001) ** 2) },
    ];
    const { cut } = ask(wire(7e6), 7.1e6, { antenna: "loaded", lengthM: 12, steps });
    expect(cut.newLengthM).toBeCloseTo(12 * Math.sqrt(7 / 7.1), 3);
  });
});

test.each([12.5, 75, 450])("a reference of %d Ω moves neither X = 0 nor the cut", (referenceOhms) => {
  // X = 0 at 7.1 MHz, where R is 40 Ω.
  const series = (hz) => complex(40 * (hz / 7.1e6) ** 3, 600 * (hz / 7.1e6 - 7.1e6 / hz));
  const sweep = sweepOf(evenGrid({ startHz: 6.7e6, stopHz: 7.6e6 }, 101), (hz) => reflectionOf(series(hz), 50));
  const { reading, cut } = ask(renormalize(sweep, referenceOhms), 7.3e6, { lengthM: 20.4 });
  expect(reading.frequencyHz).toBeWithinPercent(7.1e6, 0.01);
  expect(reading.swr).toBeWithinPercent(Math.max(40 / referenceOhms, referenceOhms / 40), 1);
  expect(cut.newLengthM).toBeWithinPercent((20.4 * 7.1) / 7.3, 0.01);
});

test("a target is a frequency or a part of a band", () => {
  const targets = ["7,1 MHz", "40m-cw", "20 m Digital", "40m:phone"];
  expect(targets.map((text) => parseTarget(text, bandsOf(1)))).toEqual([7.1e6, 7.02e6, 14.085e6, 7.15e6]);
  expect(parseTarget("40m-phone", bandsOf(2))).toBe(7.2e6);
  expect(() => parseTarget("30m-phone", bandsOf(1))).toThrow(/No phone part is known on 30 m/);
  expect(() => parseTarget("41m-cw", bandsOf(1))).toThrow(/"41m" is not a band/);
});
