import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_MATCH_JOB, matchJobSchema } from "#shared/matching/job";
import { networksFor } from "#shared/matching/ranking";
import { rebuild } from "./reference-circuit";
import { LOSSLESS, taskOf, tasksUpTo } from "./tasks";

const byId = (task, id) => networksFor(task).find((solution) => solution.id === id);
const ofKind = (task, kind) => networksFor(task).filter((solution) => solution.kind === kind);

function expectSoundList(task) {
  const solutions = networksFor(task);
  for (const { id, elements, swr, lossDb } of solutions) {
    const rebuilt = rebuild(elements, task);
    expect(swr, id).toBeCloseTo(rebuilt.swr, 5);
    expect(lossDb, id).toBeCloseTo(rebuilt.lossDb, 5);
    expect(matchJobSchema.safeParse({ ...DEFAULT_MATCH_JOB, network: { id, elements } }).error, id).toBeUndefined();
  }
  const matching = solutions.filter(({ elements }) => rebuild(elements, task).swr < 1.02).map(({ kind }) => kind);
  expect(matching).toEqual(expect.arrayContaining(["l", "t", "pi", "stub"]));
  expect(new Set(solutions.map(({ id }) => id)).size).toBe(solutions.length);
}

describe("every network, rebuilt from its elements, gives the SWR and loss that it claims", () => {
  test("for any load", () => {
    fc.assert(
      fc.property(tasksUpTo(450e6), (task) => expectSoundList(task)),
      { numRuns: 300 },
    );
  });

  test.each([
    [2, -2000],
    [2, 2000],
    [2, 0],
    [5000, 0],
    [5000, -2000],
    [50, 0],
    [50, 30],
    [25, -25],
    [0.05, 150],
    [0.3, -9000],
    [40_000, 15_000],
  ])("for %d Ω with %d Ω of reactance", (re, im) => {
    for (const frequencyHz of [137e3, 1.8e6, 450e6]) expectSoundList(taskOf(re, im, frequencyHz));
    expectSoundList(taskOf(re, im, 7e6, { coilQ: 10, capacitorQ: 50 }));
    expectSoundList(taskOf(re, im, 7e6, { referenceOhms: 75 }));
  });
});

describe("worked values", () => {
  const stubTask = taskOf(15, -25, 150e6, { velocityFactor: 2e8 / 299_792_458 });
  const centimetres = ({ elements }) => elements.map(({ type, lengthM }) => `${type} ${(lengthM * 100).toFixed(2)}`);

  test("the four single stubs for 15 − j25 Ω at 150 MHz", () => {
    expect(
      ofKind(stubTask, "stub")
        .map(centimetres)
        .sort((a, b) => a[0].localeCompare(b[0])),
    ).toEqual([
      ["open-stub 21.30", "line 20.08"],
      ["open-stub 45.37", "line 0.87"],
      ["shorted-stub 12.03", "line 0.87"],
      ["shorted-stub 54.63", "line 20.08"],
    ]);
  });

  test("a series part sits where r = 1, and cancels x = (SWR − 1)/√SWR", () => {
    const [coil] = byId(taskOf(200, 0, 10e6, LOSSLESS), "series-coil").elements;
    expect(2 * Math.PI * 10e6 * coil.henries).toBeCloseTo(75, 4);
  });

  test("a load on r = 1 needs only the series part", () => {
    expect(byId(taskOf(50, 100, 10e6), "series-capacitor").elements).toHaveLength(1);
  });

  test.each([
    [50, 75, 61.24],
    [100, 300, 173.21],
  ])("a quarter wave from %d to %d Ω has %d Ω", (referenceOhms, re, z0Ohms) => {
    const { elements } = byId(taskOf(re, 0, 100e6, { referenceOhms }), "quarter-wave-high");
    expect(elements).toHaveLength(1);
    expect(elements[0].z0Ohms).toBeCloseTo(z0Ohms, 2);
    expect(elements[0].lengthM).toBeCloseTo((0.66 * 2.99792458) / 4, 6);
  });

  test("a quarter wave for a complex load stands at the voltage maximum", () => {
    // 50 + j35 Ω has its maximum 0.098 λ from the load, with an SWR of 1.330/0.670.
    const [section, line] = byId(taskOf(50, 35, 299_792_458, { velocityFactor: 1 }), "quarter-wave-high").elements;
    expect(line.lengthM).toBeCloseTo(0.098, 3);
    expect(section.z0Ohms).toBeWithinPercent(50 * Math.sqrt(1.33 / 0.67), 0.1);
  });

  test("the series section from 50 to 75 Ω is the twelfth-wave transformer", () => {
    // Both lengths are atan(√(B/(B² + B + 1))) with B = 1.5: 0.0815 λ.
    const { elements } = byId(taskOf(75, 0, 299_792_458, { velocityFactor: 1 }), "series-section");
    expect(elements.map(({ z0Ohms, lengthM }) => [z0Ohms, lengthM.toFixed(4)])).toEqual([
      [75, "0.0815"],
      [50, "0.0815"],
    ]);
  });

  test("the L for 200 Ω has Q = √3", () => {
    const [coil, capacitor] = byId(taskOf(200, 0, 1e6, LOSSLESS), "l-low-pass-series-first").elements;
    expect(2e6 * Math.PI * coil.henries).toBeCloseTo(50 * Math.sqrt(3), 4);
    expect(1 / (2e6 * Math.PI * capacitor.farads)).toBeCloseTo(200 / Math.sqrt(3), 4);
  });

  test("a load inside neither unit circle has four L networks, two of them of one kind of part", () => {
    expect(
      ofKind(taskOf(20, 60, 7e6), "l")
        .map(({ title }) => title)
        .sort(),
    ).toEqual(["High-pass L", "L of capacitors", "L of capacitors", "Low-pass L"]);
  });

  test("a T or a Π has the chosen Q on its side of greater mismatch", () => {
    const task = taskOf(200, 0, 1e6, { loadedQ: 8, coilQ: 1e5, capacitorQ: 1e5 });
    expect(2e6 * Math.PI * byId(task, "t-low-pass").elements[0].henries).toBeWithinPercent(8 * 50, 0.1);
    expect(2e6 * Math.PI * byId(task, "pi-low-pass").elements[2].farads).toBeWithinPercent(8 / 200, 0.1);
  });

  test.each([
    [12.5, 0.25],
    [200, 4],
    [450, 9],
    [2450, 49],
  ])("%d Ω takes a transformer of ratio %d", (re, impedanceRatio) => {
    expect(byId(taskOf(re, 0, 7e6), "transformer").elements).toEqual([{ type: "transformer", impedanceRatio }]);
  });

  test("no transformer is offered that makes things no better", () => {
    expect(ofKind(taskOf(50, 200, 7e6), "transformer")).toEqual([]);
  });
});

describe("limits and cables", () => {
  test("a T keeps to the limits on its parts", () => {
    const limits = { mostFarads: 120e-12, leastFarads: 20e-12, mostHenries: 10e-6 };
    const { elements, swr, buildable } = byId(taskOf(20, -30, 7e6, { limits }), "t-high-pass");
    expect(byId(taskOf(20, -30, 7e6), "t-high-pass").elements[2].farads).toBeGreaterThan(120e-12);
    expect(Math.max(elements[0].farads, elements[2].farads)).toBeLessThanOrEqual(120e-12);
    expect(swr).toBeLessThan(1.001);
    expect(buildable).toBe(true);
  });

  test("a Π that cannot keep to them says so", () => {
    const { reason } = byId(taskOf(5, 0, 1.8e6, { limits: { mostFarads: 100e-12 } }), "pi-low-pass");
    expect(reason).toMatch(/outside your limits/);
  });

  test("a stub of a named cable is cut for its velocity factor, and matches with its loss counted", () => {
    const ideal = byId(taskOf(15, -25, 150e6, { velocityFactor: 0.85 }), "stub-open-short");
    const real = byId(taskOf(15, -25, 150e6, { cable: "lmr400" }), "stub-open-short");
    expect(real.elements[0]).toMatchObject({ cable: "LMR-400", velocityFactor: 0.85 });
    expect(real.elements[0].lengthM).toBeWithinPercent(ideal.elements[0].lengthM, 1);
    expect(real.swr).toBeLessThan(1.001);
    // Half a metre of a cable that loses 5 dB in 100 m, with a standing wave that about doubles it.
    expect(real.lossDb).toBeGreaterThan(0.025);
    expect(real.lossDb).toBeLessThan(0.1);
  });
});

describe("ranking", () => {
  test("an ordinary load on HF gets an L first", () => {
    expect(networksFor(taskOf(15, -25, 7.1e6))[0]).toMatchObject({ kind: "l", buildable: true });
  });

  test("lossless line does not win where real coax would burn the power", () => {
    const solutions = networksFor(taskOf(10, -200, 3.6e6));
    expect(solutions[0].kind).toBe("l");
    expect(solutions.find(({ kind }) => kind === "stub").reason).toMatch(/real coax adds about \d/);
  });

  test("what cannot be built comes last, with the reason", () => {
    const solutions = networksFor(taskOf(3000, 0, 435e6));
    const firstHard = solutions.findIndex(({ buildable }) => !buildable);
    expect(firstHard).toBeGreaterThan(0);
    expect(solutions.slice(firstHard).filter(({ buildable }) => buildable)).toEqual([]);
    expect(solutions.find(({ title }) => title === "Low-pass L").reason).toMatch(
      /C1 is less than the stray capacitance/,
    );
  });

  test("a part that does next to nothing is named", () => {
    expect(
      networksFor(taskOf(50, 100, 7e6))
        .map(({ reason }) => reason)
        .join(),
    ).toMatch(/can be left out/);
  });
});
