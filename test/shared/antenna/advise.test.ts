import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ANTENNA_TYPE_IDS } from "#shared/antenna/antenna";
import { parseTarget } from "#shared/antenna/band-parts";
import { bandsOf } from "#shared/rf/bands";
import { add, complex, inverse } from "#shared/rf/complex";
import { evenGrid } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { renormalize, sweepOf } from "#shared/rf/sweep";
import { measure, parallelCircuit, seriesCircuit } from "#test/support/antennas";
import { ask, codesOf } from "./ask";

const NOISY = { noise: 0.001 };
const wire = (resonanceHz, ohms = 65, options = {}) =>
  measure(seriesCircuit(resonanceHz, ohms, 11), 6.2e6, 7.8e6, { noise: 1e-4, ...options });

/** Resonators in series, as the harmonics of an end-fed appear behind its transformer. */
const endFed = (lowestHz) => (hz) => [1, 2, 3, 4].map((n) => parallelCircuit(n * lowestHz, 55, 12 * n)(hz)).reduce(add);

describe("the words", () => {
  test("give the cut for each leg, and a first step that is smaller", () => {
    // 21 m · (1 − 6.8/7.1) = 88.7 cm
    expect(ask(wire(6.8e6), 7.1e6, { lengthM: 21 }).sentence).toBe(
      "Resonant at 6.800 MHz. Shorten each leg by 44 cm. Fold back 35 cm first and measure again.",
    );
  });

  test("are in inches for those who want them", () => {
    expect(ask(wire(6.8e6), 7.1e6, { lengthM: 21, units: "imperial" }).action).toBe("Shorten each leg by 17.5 in.");
  });

  test("add more than is needed to a wire that is short", () => {
    // 10 m · (7.3/7.1 − 1) = 28.2 cm
    const { action, cut } = ask(wire(7.3e6, 40), 7.1e6, { type: "vertical", lengthM: 10, radials: 0 });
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
    expect(ask(wire(7.103e6), 7.1e6).sentence).toBe(
      "Resonant at 7.103 MHz. Leave it. The SWR is 1.30, and no cut would make it noticeably lower.",
    );
  });

  test("leave an antenna alone that would gain too little, unless resonance is asked for", () => {
    // 0.3 % off: X = 4.3 Ω on 65 Ω, and the SWR is 1.31 where 1.30 is to be had.
    const sweep = wire(7.08e6);
    expect(ask(sweep, 7.1e6, { lengthM: 20.3 }).verdict).toBe("on-target");
    expect(ask(sweep, 7.1e6, { lengthM: 20.3, aim: "resonance" }).action).toBe("Shorten each leg by 2.9 cm.");
  });

  test("order no change that is too small to make", () => {
    // 0.3 % of a 70 cm whip is half a millimetre.
    const sweep = measure(seriesCircuit(433.7e6, 40, 12), 400e6, 470e6, { points: 401 });
    expect(ask(sweep, 435e6, { type: "vertical", lengthM: 0.165, radials: 0, aim: "resonance" }).verdict).toBe(
      "on-target",
    );
  });

  test("ask for a trial, and no cut, where the amount is in doubt", () => {
    expect(ask(wire(6.8e6), 7.1e6, { type: "loaded", lengthM: 12 })).toMatchObject({
      verdict: "shorten",
      action: expect.stringMatching(/^Fold back \d+ cm of the wire, as a trial/),
    });
  });

  test("give no cut until the type is known", () => {
    expect(ask(wire(6.8e6), 7.1e6, { type: null })).toMatchObject({ reason: "unknown-type", cut: undefined });
    expect(ask(wire(7.1e6), 7.1e6, { type: null }).action).toBe("Leave it.");
  });

  test("say how much coax the sweep shows", () => {
    // 101 ns at a velocity factor of 0.66 is 20 m.
    const { cableDelayS, remarks } = ask(wire(6.8e6, 65, { delayS: 101e-9, lossDb: 0.6 }), 7.1e6);
    expect(cableDelayS).toBeWithinPercent(101e-9, 1);
    expect(remarks.join()).toMatch(/about 20 m of coax/);
  });

  test("name the lower band that a cut for a harmonic moves, though it was not swept", () => {
    const sweep = measure(seriesCircuit(20.4e6, 90, 15), 19.7e6, 22.8e6);
    expect(ask(sweep, 21.2e6, { lengthM: 21.2 }).remarks[0]).toMatch(/works on 40 m.* up by 3\.9 %/);
  });

  test("say when cutting will not help, and what will", () => {
    const advice = ask(wire(7.1e6, 18), 7.1e6, { type: "vertical" });
    expect(advice.sentence).toMatch(/cutting will not help\. R is 18 Ω .* below 2\.8\. .*unun/);
    expect(ask(wire(6.9e6, 130), 7.1e6, { type: "loop" }).remarks[0]).toMatch(/R is 130 Ω.*75 Ω cable/);
  });

  test("send a magnetic loop to its capacitor", () => {
    const sweep = measure(seriesCircuit(14e6, 45, 300), 13.7e6, 14.4e6, { points: 401, delayS: 20e-9 });
    expect(ask(sweep, 14.1e6, { type: "loop" })).toMatchObject({
      verdict: "do-not-cut",
      action: expect.stringMatching(/less capacitance/),
    });
  });
});

describe("a multiband antenna", () => {
  const sweep = measure(endFed(6.95e6), 3e6, 30e6, { points: 1001, ...NOISY });

  test("is trimmed on the harmonic that is meant, and all the wire is assumed", () => {
    const { plan, cut } = ask(sweep, 21.2e6, { type: "end-fed", aim: "swr" });
    expect(plan.tunedHz).toBeWithinPercent(20.85e6, 0.2);
    expect(cut.lengthM).toBeWithinPercent(143 / 6.95, 2);
  });

  test("shows where the cut moves the other bands", () => {
    const { otherBands } = ask(sweep, 7.1e6, { type: "end-fed", aim: "swr" }).plan;
    expect(otherBands.map(({ band, endsInside }) => [band, endsInside])).toEqual([
      ["20 m", true],
      ["15 m", true],
      ["10 m", true],
    ]);
    expect(otherBands[0].toHz).toBeWithinPercent(14.2e6, 0.3);
  });

  test("is not cut for a band that would cost it the others", () => {
    const tuned = measure(endFed(7.1e6), 3e6, 30e6, { points: 1001 });
    expect(ask(tuned, 24.94e6, { type: "end-fed" })).toMatchObject({
      verdict: "do-not-cut",
      action: expect.stringMatching(/tuner/),
    });
    expect(ask(tuned, 25.8e6, { type: "end-fed" })).toMatchObject({
      reason: "spoils-bands",
      detail: expect.stringMatching(/40 m/),
    });
    expect(ask(tuned, 4e6, { type: "end-fed" }).cut).toBeUndefined();
  });

  test("is found without a transformer too", () => {
    const bare = measure(parallelCircuit(6.9e6, 2500, 10), 6.2e6, 7.8e6, { noise: 1e-4 });
    expect(ask(bare, 7.1e6, { type: "end-fed" }).plan.tunedHz).toBeWithinPercent(6.9e6, 0.05);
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
      const { verdict, detail, widerRange, cut } = ask(sweep, 7.15e6);
      expect([verdict, cut]).toEqual(["widen-sweep", undefined]);
      expect(detail).toContain(resonanceHz < 7e6 ? "too long" : "too short");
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
      for (const antenna of ANTENNA_TYPE_IDS) expect(ask(sweep, 7.1e6, { type: antenna }).reason).toBe(code);
    }
  });

  test("for a dummy load", () => {
    const load = (startHz, stopHz) => measure(() => complex(51), startHz, stopHz, NOISY);
    expect(ask(load(1e6, 30e6), 7.1e6).sentence).toMatch(/dummy load/);
    expect(ask(load(6.5e6, 7.7e6), 7.1e6).sentence).toMatch(/dummy load/);
  });

  test("from raw readings, or from a resistance below zero", () => {
    expect(ask({ ...wire(6.8e6), origin: { name: "V2", correctedBy: "none" } }, 7.1e6).problem.message).toMatch(/raw/);
    expect(ask(wire(6.8e6, -20), 7.1e6).problem.message).toMatch(/R is below zero/);
  });

  test("for a target outside the sweep", () => {
    expect(ask(wire(6.8e6), 14.2e6).sentence).toMatch(/14\.200 MHz, is outside the sweep/);
  });

  test.each([6.5, 9, 13])("behind %d dB of wet coax", (lossDb) => {
    const advice = ask(wire(6.8e6, 65, { delayS: 120e-9, lossDb, ...NOISY }), 7.1e6, { lengthM: 21 });
    expect([advice.verdict, advice.sentence]).toEqual(["do-not-cut", expect.stringMatching(/loss/)]);
  });

  test("but 3 dB of long, sound coax still leaves a cut", () => {
    const { cut } = ask(wire(6.8e6, 65, { delayS: 300e-9, lossDb: 3, ...NOISY }), 7.1e6, { lengthM: 21 });
    expect(cut.newLengthM).toBeWithinPercent((21 * 6.8) / 7.1, 0.2);
  });

  test("where the dip is not one clean resonance", () => {
    const loose = (hz) => add(seriesCircuit(6.8e6, 55, 11)(hz), parallelCircuit(6.87e6, 60, 150)(hz));
    expect(ask(measure(loose, 6.2e6, 7.8e6, { points: 401, ...NOISY }), 7.2e6, { lengthM: 21 })).toMatchObject({
      reason: "poor-fit",
      verdict: "do-not-cut",
    });
  });

  test("for a magnetic loop that is called a dipole, or a random wire that is called a half wave", () => {
    const sharp = measure(seriesCircuit(14e6, 45, 200), 13.7e6, 14.4e6, { points: 401 });
    expect(ask(sharp, 14.2e6).sentence).toMatch(/does not look like a dipole.*magnetic loop/);
    expect(ask(wire(6.8e6), 7.1e6, { type: "end-fed", lengthM: 16.2 }).reason).toBe("no-half-wave");
    expect(ask(wire(6.8e6), 7.1e6, { type: "random-wire" }).action).toBe("Use a tuner.");
  });

  test("from three points", () => {
    expect(ask(wire(6.8e6, 65, { points: 3 }), 7.1e6).problem.code).toBe("too-few-points");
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
      fc.property(fc.oneof(scattered, shunted), fc.constantFrom(...ANTENNA_TYPE_IDS), (sweep, antenna) => {
        const value = ask(sweep, 7.1e6, { type: antenna });
        const words = [value.sentence, ...value.remarks, ...value.warnings.map(({ message }) => message)].join();
        expect(words).not.toMatch(/NaN|undefined|–|∞/);
        expect(
          Object.values(value.cut ?? {}).every((field) => typeof field === "string" || Number.isFinite(field)),
        ).toBe(true);
      }),
      { numRuns: 400 },
    );
  });
});

describe("an earlier step", () => {
  const after = (beforeHz, changeM, nowHz = 7e6) => [
    wire(nowHz),
    7.1e6,
    { type: "loaded", lengthM: 12, steps: [{ changeM, before: wire(beforeHz, 65, { seed: 9 }) }] },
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
    expect(ask(...after(beforeHz, changeM)).problem.code).toBe(code);
  });

  test("that is too small to measure, or whose sweep lacks the resonance, teaches nothing and says so", () => {
    for (const advice of [ask(...after(6.9995e6, -0.001)), ask(...after(5.5e6, -0.5))]) {
      expect([advice.reason, codesOf(advice)]).toEqual(["trial", ["nothing-learned"]]);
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
    const { cut } = ask(wire(7e6), 7.1e6, { type: "loaded", lengthM: 12, steps });
    expect(cut.newLengthM).toBeCloseTo(12 * Math.sqrt(7 / 7.1), 3);
  });
});

test.each([12.5, 75, 450])("a reference of %d Ω moves neither X = 0 nor the cut", (referenceOhms) => {
  // X = 0 at 7.1 MHz, where R is 40 Ω.
  const series = (hz) => complex(40 * (hz / 7.1e6) ** 3, 600 * (hz / 7.1e6 - 7.1e6 / hz));
  const sweep = sweepOf(evenGrid({ startHz: 6.7e6, stopHz: 7.6e6 }, 101), (hz) => reflectionOf(series(hz), 50));
  const { plan, cut } = ask(renormalize(sweep, referenceOhms), 7.3e6, { lengthM: 20.4, aim: "resonance" });
  expect(plan.tunedHz).toBeWithinPercent(7.1e6, 0.01);
  expect(cut.newLengthM).toBeWithinPercent((20.4 * 7.1) / 7.3, 0.01);
});

test("a target is a frequency or a part of a band", () => {
  const targets = ["7,1 MHz", "40m-cw", "20 m Digital", "40m:phone"];
  expect(targets.map((text) => parseTarget(text, bandsOf(1)))).toEqual([7.1e6, 7.02e6, 14.085e6, 7.15e6]);
  expect(parseTarget("40m-phone", bandsOf(2))).toBe(7.2e6);
  expect(() => parseTarget("30m-phone", bandsOf(1))).toThrow(/No phone part is known on 30 m/);
  expect(() => parseTarget("41m-cw", bandsOf(1))).toThrow(/"41m" is not a band/);
});
