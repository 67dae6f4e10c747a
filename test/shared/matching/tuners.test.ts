import { range } from "d3-array";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { typedFeedline } from "#shared/feedline/feedline";
import { findCableType } from "#shared/feedline/library";
import { powerBudgets } from "#shared/matching/budget";
import { DEFAULT_BUILD_OPTIONS } from "#shared/matching/build-options";
import { bandTable } from "#shared/matching/tuners/band-table";
import { TUNERS, chosenTuner } from "#shared/matching/tuners/catalog";
import { describeVoltage, ratingWarnings } from "#shared/matching/tuners/ratings";
import { reachOutline, reaches, settingOf } from "#shared/matching/tuners/setting";
import { describeTunerMatch, matchWithTuner } from "#shared/matching/tuners/tuner-match";
import { bandsOf } from "#shared/rf/bands";
import { abs, complex, scale } from "#shared/rf/complex";
import { impedanceOf } from "#shared/rf/reflection";
import { rebuild, tryAllStates } from "./reference-circuit";
import { between, sweepOfLoad, taskOf, tasksUpTo } from "./tasks";

const tunerNamed = (tuner) => chosenTuner({ tuner });
const atu100 = tunerNamed("atu-100");
const total = (values) => values.reduce((a, b) => a + b, 0);

describe("a relay tuner", () => {
  const expectBestOfAll = (tuner, task) => {
    expect(rebuild(settingOf(tuner, task).elements, task).swr).toBeWithinPercent(tryAllStates(tuner, task), 1e-6);
  };

  test.each(TUNERS.filter(({ kind }) => kind === "relay"))("$name finds what trying all its states finds", (tuner) => {
    fc.assert(fc.property(tasksUpTo(150e6), (task) => expectBestOfAll(tuner, task)));
  });

  test("so do banks of any values", () => {
    const bank = (least, most) => fc.array(between(least, most), { minLength: 1, maxLength: 6 });
    const banks = fc.record({ henries: bank(1e-8, 3e-5), farads: bank(1e-12, 5e-9) });
    const holds = (ownBanks, task) => expectBestOfAll(chosenTuner({ tuner: "own-relay", ownBanks }), task);
    fc.assert(fc.property(banks, tasksUpTo(450e6), holds), { numRuns: 500 });
  });

  test.each([
    ["atu-100", 8.53, 1869],
    ["atu-100-mini", 3.97, 399],
    ["atu-10", 18.47, 4059],
    ["kat500", 17.37, 2701],
    ["kxat100", 17.37, 2624],
    ["kat2", 20.7, 2423],
  ])("%s has its published totals", (name, microhenries, picofarads) => {
    expect(total(tunerNamed(name).henries) * 1e6).toBeCloseTo(microhenries, 6);
    expect(total(tunerNamed(name).farads) * 1e12).toBeCloseTo(picofarads, 6);
  });

  test("its relays add up to its elements, with the capacitors at the higher impedance", () => {
    const { relays, elements } = settingOf(atu100, taskOf(450, 0, 7.1e6));
    expect(relays.capacitorSide).toBe("antenna");
    expect(elements[0].henries).toBeWithinPercent(total(relays.coils.map((i) => atu100.henries[i])), 1e-9);
    expect(elements[1].farads).toBeWithinPercent(total(relays.capacitors.map((i) => atu100.farads[i])), 1e-9);
    expect(settingOf(atu100, taskOf(10, 0, 7.1e6)).relays.capacitorSide).toBe("transmitter");
  });

  test("it is bypassed for 50 Ω", () => {
    expect(settingOf(atu100, taskOf(50, 0, 7.1e6)).elements).toEqual([]);
  });

  test("100 W into 2000 Ω is too much for 500 V capacitors, which stand 62.5 W and the loss", () => {
    const task = taskOf(2000, 0, 7.1e6);
    expect(ratingWarnings(matchWithTuner(atu100, task), task)).toEqual([
      { code: "over-voltage", message: expect.stringMatching(/6\d\d V, above their 500 V. Stay below 6[3-7]\.\d W/) },
    ]);
    expect(describeVoltage(matchWithTuner(tunerNamed("kat500"), task)).join()).toMatch(/rating is not known/);
  });
});

describe("a manual T", () => {
  const ownT = { leastFarads: 24e-12, mostFarads: 240e-12, mostHenries: 20e-6 };
  const tuner = chosenTuner({ tuner: "own-t", ownT });
  const dial = (least, most) => range(25).map((step) => least * (most / least) ** (step / 24));
  const tOf = (input, henries, output) => [
    { type: "capacitor", placement: "series", farads: input },
    { type: "inductor", placement: "shunt", henries },
    { type: "capacitor", placement: "series", farads: output },
  ];

  test("stays within its parts, and no setting of its dials does better", () => {
    const capacitors = dial(24e-12, 240e-12);
    const settings = capacitors.flatMap((a) => dial(0.1e-6, 20e-6).flatMap((b) => capacitors.map((c) => tOf(a, b, c))));
    const holds = (task) => {
      const [input, coil, output] = settingOf(tuner, task).elements;
      for (const { farads } of [input, output]) expect(Math.abs(farads * 1e12 - 132)).toBeLessThan(108.000001);
      expect(coil.henries).toBeLessThanOrEqual(20e-6);
      const byHand = Math.min(...settings.map((setting) => rebuild(setting, task).swr));
      expect(rebuild([input, coil, output], task).swr).toBeLessThan(byHand * 1.002);
    };
    fc.assert(fc.property(tasksUpTo(30e6), holds), { numRuns: 12 });
  });

  test("loses least with one capacitor fully meshed", () => {
    const { elements } = settingOf(tuner, taskOf(12, 0, 3.6e6));
    expect(Math.max(elements[0].farads, elements[2].farads)).toBeWithinPercent(240e-12, 0.1);
    expect(rebuild(elements, taskOf(12, 0, 3.6e6)).swr).toBeLessThan(1.001);
  });
});

describe("a tuner known only by its range", () => {
  test("gets a verdict, and no setting", () => {
    const assessment = matchWithTuner(tunerNamed("AH-4"), taskOf(3000, 0, 7.1e6));
    expect(assessment).toMatchObject({ inReach: true, setting: undefined });
    expect(describeTunerMatch(assessment, 7.1e6, "metric")).toBe("Icom AH-4: within its stated range of 10 to 5000 Ω.");
  });

  test.each([
    ["ldg", 6, 7.1e6, true],
    ["ldg", 5.9, 7.1e6, false],
    ["ldg", 1000, 7.1e6, true],
    ["ldg", 200, 51e6, false],
    ["radio", 150, 7.1e6, true],
    ["radio", 151, 7.1e6, false],
    ["radio", 100, 145e6, false],
  ])("%s with %d Ω at %d Hz: %s", (name, re, frequencyHz, expected) => {
    expect(reaches(tunerNamed(name), taskOf(re, 0, frequencyHz))).toBe(expected);
  });

  test.each(["kx9", "elecraft", ""])("the name '%s' is refused with the known ones", (name) => {
    expect(() => tunerNamed(name)).toThrow(/not a known tuner.*atu-100, .*kat500/);
  });
});

describe("reach", () => {
  test("a radio's own tuner reaches the circle of SWR 3", () => {
    const outline = [...reachOutline(tunerNamed("radio"), taskOf(50, 0, 7.1e6))];
    expect(outline.length).toBeGreaterThan(2);
    for (const point of outline) expect(abs(point)).toBeCloseTo(0.5, 2);
  });

  test("a relay tuner matches the loads on its outline, and not those well beyond", () => {
    const task = taskOf(50, 0, 1.9e6);
    const swrAt = (point) => tryAllStates(atu100, { ...task, load: impedanceOf(point, 50) });
    const outline = [...reachOutline(atu100, task)];
    expect(outline.length).toBeGreaterThan(2);
    for (const point of outline) {
      expect(swrAt(point)).toBeLessThanOrEqual(1.5);
      expect(swrAt(scale(point, 1.03))).toBeGreaterThan(1.5);
    }
  });

  test("an added line or transformer really brings a load in", () => {
    const task = taskOf(400, 0, 1.9e6);
    const { inReach, remedies } = matchWithTuner(tunerNamed("atu-100"), task);
    expect(inReach).toBe(false);
    expect(remedies.map(({ type }) => type)).toEqual(["line", "transformer"]);
    expect(remedies[1].impedanceRatio).toBe(9);
    const [{ lengthM }] = remedies;
    const t = Math.tan((2 * Math.PI * 1.9e6 * lengthM) / (0.66 * 299_792_458));
    const moved = complex((400 * (1 + t * t)) / (1 + 64 * t * t), (50 * t * (1 - 64)) / (1 + 64 * t * t));
    expect(tryAllStates(atu100, { ...task, load: moved })).toBeLessThanOrEqual(1.5);
  });

  test("no line is suggested that would match by burning the power", () => {
    const { remedies } = matchWithTuner(tunerNamed("manual-t"), taskOf(2, -2000, 1.8e6));
    expect(remedies.map(({ type }) => type)).not.toContain("line");
  });

  test("50 Ω line cannot help a radio's own tuner", () => {
    expect(matchWithTuner(tunerNamed("radio"), taskOf(450, 0, 7.1e6)).remedies.map(({ type }) => type)).toEqual([
      "transformer",
    ]);
  });

  test("the table judges each measured band", () => {
    const ohms = [
      [2.5e6, 3000],
      [4.5e6, 400],
      [6e6, 120],
      [8e6, 60],
      [11e6, -5],
    ];
    const sweep = sweepOfLoad(1.7e6, 10.13e6, 900, (hertz) => complex(ohms.find(([belowHz]) => hertz < belowHz)[1]));
    const rows = [...bandTable(atu100, sweep, bandsOf(1), DEFAULT_BUILD_OPTIONS)];
    expect(rows.map(({ band, verdict, partlyMeasured }) => [band, verdict, partlyMeasured])).toEqual([
      ["160 m", "out-of-reach", false],
      ["80 m", "tuner-matches", false],
      ["60 m", "radio-tuner", false],
      ["40 m", "no-tuner-needed", false],
      ["30 m", "unreadable", true],
    ]);
    expect(rows[0].remedies).toContainEqual({ type: "transformer", impedanceRatio: 64 });
    expect(rows[1].excessiveVolts).toBeUndefined();
  });

  test("the table says where a match would overstrain the capacitors", () => {
    const sweep = sweepOfLoad(7e6, 7.2e6, 11, () => complex(2000));
    const [{ verdict, excessiveVolts }] = bandTable(atu100, sweep, bandsOf(1), DEFAULT_BUILD_OPTIONS);
    expect(verdict).toBe("tuner-matches");
    expect(excessiveVolts).toBeWithinPercent(Math.sqrt(2 * 100 * 2000), 3);
  });
});

describe("the power budget", () => {
  // RG-213 is published at 0.55 dB in 100 ft at 10 MHz.
  const feedline = typedFeedline(findCableType("RG-213"), 30.48);
  const budgets = powerBudgets(taskOf(500, 0, 10e6), feedline, tunerNamed("kat500"));
  const lineLossDb = ({ feedlineW, antennaW, tunerW }, tunerIsBeyond) =>
    10 * Math.log10(1 + feedlineW / (antennaW + (tunerIsBeyond ? tunerW : 0)));

  test("accounts for every watt", () => {
    for (const { swr: _, ...shares } of Object.values(budgets))
      expect(total(Object.values(shares))).toBeCloseTo(100, 9);
  });

  test("a tuner at the feedpoint leaves the matched loss; one in the shack the loss at SWR 10", () => {
    const [a, rho] = [10 ** 0.055, 9 / 11];
    expect(lineLossDb(budgets.feedpoint, true)).toBeWithinPercent(0.55, 3);
    expect(lineLossDb(budgets.shack, false)).toBeWithinPercent(
      10 * Math.log10((a * a - rho ** 2) / (a * (1 - rho ** 2))),
      3,
    );
    expect(budgets.shack.swr).toBeLessThan(1.1);
    expect(budgets.noTuner.reflectedW).toBeWithinPercent(100 * (rho / a) ** 2, 3);
  });
});
