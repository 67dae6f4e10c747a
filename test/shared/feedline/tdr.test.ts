/** @module-tag slow */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { faultPlan } from "#shared/feedline/sweep-plans";
import { describeEvent, describeSurvey, locateFaults } from "#shared/feedline/tdr/locate";
import { WINDOWS } from "#shared/feedline/tdr/response";
import { impulseView, stepView } from "#shared/feedline/tdr/views";
import { KINDS, dipole, gridOf, magnitudesOf, sweepThrough } from "./bench-cable";

const { thick, thin, foam, television, window } = KINDS;
const wide = gridOf(0.05, 900);
const faulty = (kind, faultM, fault, endM) => [{ kind, lengthM: faultM }, fault, { kind, lengthM: endM - faultM }];
const dented = faulty(thin, 5.2, { farads: 4e-12 }, 15.5);
const surveyOf = (parts, end, grid, vf = parts[0].kind.vf) => locateFaults(sweepThrough(parts, end, grid), vf);
const valueAt = ({ distanceM, values }, metres) => values[distanceM.findIndex((distance) => distance >= metres)];

function expectEvents({ events }, ...expected) {
  expect(events.map(({ kind }) => kind)).toEqual(expected.map(([kind]) => kind));
  expected.forEach(([, metres], i) => expect(Math.abs(events[i].distanceM - metres)).toBeLessThan(0.15));
}

test("a fault and the end are found on any cable, and none of their later echoes", () => {
  const cables = fc.record({
    kind: fc.constantFrom(thick, thin, foam, television),
    endM: fc.integer({ min: 8, max: 38 }),
    percent: fc.integer({ min: 20, max: 75 }),
    fault: fc.constantFrom({ farads: 1e-12 }, { farads: 6e-12 }, { henries: 12e-9 }, { ohms: 20 }),
    end: fc.constantFrom("open", "short"),
    grid: fc.constantFrom(wide, gridOf(1, 500), gridOf(300, 900), gridOf(100, 1000, 1001)),
  });
  fc.assert(
    fc.property(cables, ({ kind, endM, percent, fault, end, grid }) => {
      const faultM = (endM * percent) / 100;
      const survey = surveyOf(faulty(kind, faultM, fault, endM), end, grid);
      expectEvents(survey, ["discontinuity", faultM], [end, endM]);
      expect(Math.sign(survey.events[0].reflection)).toBe(fault.farads ? -1 : 1);
      expect(survey.warnings).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

describe("uneven steps", () => {
  test.each([
    ["growing", gridOf(0, 1, 801).map((x) => 1e6 * 900 ** (x / 1e6))],
    ["of two sizes", Float64Array.from([...gridOf(1, 300, 300), ...gridOf(302, 900, 300)])],
    ["with points missing", wide.filter((_, i) => (i * i) % 11 !== 3)],
    ["fine enough to interpolate", gridOf(0.05, 900, 3001).map((hz, i) => hz + (i > 0 ? 1e5 * Math.sin(i * i) : 0))],
    ["that waver", wide.map((hz, i) => hz + (i > 0 ? 5e5 * Math.sin(i * i) : 0))],
  ])("%s", (_, grid) => {
    expectEvents(surveyOf(dented, "open", grid), ["discontinuity", 5.2], ["open", 15.5]);
  });

  test("of several bands, the widest is used", () => {
    const survey = surveyOf(dented, "open", Float64Array.from([...gridOf(1, 30, 101), ...gridOf(400, 900)]));
    expectEvents(survey, ["discontinuity", 5.2], ["open", 15.5]);
    expect(survey.warnings.map(({ code }) => code)).toEqual(["part-used"]);
  });
});

test("range is v/(2·step) and resolution v/(2·span)", () => {
  const { rangeM, resolutionM } = surveyOf(dented, "open", gridOf(100, 500));
  expect(rangeM).toBeCloseTo(98.93, 2);
  expect(resolutionM).toBeCloseTo(0.2473, 4);
});

test("the port of a window line and its echoes are no faults", () => {
  const survey = surveyOf([{ kind: window, lengthM: 18 }], "short", gridOf(1, 100));
  expectEvents(survey, ["short", 18]);
  expect(describeSurvey(survey)).toMatch(
    /^No fault before the cable ends at 18\.0\d m\. The cable's impedance is 40\d/,
  );
});

test("neither a load on a window line nor a long dent before a load passes for the end", () => {
  expectEvents(surveyOf([{ kind: window, lengthM: 18 }], 50, gridOf(1, 300)), ["discontinuity", 18]);
  const squashed = faulty(thin, 7.8, { kind: { ...thin, z0: 33 }, lengthM: 0.2 }, 18);
  const { events } = surveyOf(squashed, 51.5, wide);
  expect(events).toMatchObject([{ distanceM: expect.closeTo(7.9, 1), shape: "spot", ends: false }]);
});

test.each([
  ["a dent before a load", { ...thick, z0: 33 }, 0.1, thick, 50, []],
  ["a splice before a far open end", { ...thin, z0: 80 }, 0.08, thin, "open", [["open", 19.08]]],
])("a flaw whose echo fades with frequency is not taken for the end: %s", (_, flaw, lengthM, kind, end, ending) => {
  const survey = surveyOf(faulty(kind, 3, { kind: flaw, lengthM }, 19), end, gridOf(0.05, 1500, 1001));
  expectEvents(survey, ["discontinuity", 3.05], ...ending);
  expect(Math.abs(survey.events[0].reflection)).toBeLessThan(0.5);
});

test("a dent about as long as the resolution is one fault", () => {
  for (const lengthM of [0.08, 0.098, 0.15]) {
    const parts = faulty(thin, 5.75, { kind: { ...thin, z0: 36 }, lengthM }, 22);
    expectEvents(surveyOf(parts, "open", gridOf(0.05, 1500, 1001)), ["discontinuity", 5.8], ["open", 22 + lengthM]);
  }
});

test("the faint echo of a load is not made into an open by allowing for loss", () => {
  const parts = faulty(thin, 18.35, { kind: { ...thin, z0: 80 }, lengthM: 0.08 }, 21);
  for (let seed = 1; seed <= 20; seed++) {
    const sweep = sweepThrough(parts, thin.z0, gridOf(100, 600, 1001), { seed });
    expectEvents(locateFaults(sweep, thin.vf), ["discontinuity", 18.39]);
  }
});

test("the end of a cable too lossy for the top of the sweep is found lower down", () => {
  const { ranges, points } = faultPlan({ startHz: 50e3, stopHz: 1.5e9 }, 150);
  expect(points).toBeLessThanOrEqual(2001);
  expectEvents(surveyOf([{ kind: thin, lengthM: 150 }], "open", gridOf(0.05, ranges[0].stopHz / 1e6, points)), [
    "open",
    150,
  ]);
});

test("two faults and a load, in words", () => {
  const parts = [
    { kind: thick, lengthM: 4 },
    { farads: 3e-12 },
    { kind: thick, lengthM: 3 },
    { henries: 8e-9 },
    { kind: thick, lengthM: 6 },
  ];
  const survey = surveyOf(parts, 50, wide);
  expect(survey.events.map((event) => describeEvent(event))).toEqual([
    expect.stringMatching(/^impedance drops at 4\.0\d m \(a dent/),
    expect.stringMatching(/^impedance rises at 7\.0\d m \(a splice/),
  ]);
  expect(describeSurvey(survey)).toMatch(/^2 changes of impedance, and no open or shorted end/);
  expect(surveyOf([{ kind: thick, lengthM: 20 }], 50, wide)).toMatchObject({ events: [], warnings: [] });
});

test.each([
  ["a sound one", [{ kind: thick, lengthM: 50 }], gridOf(1, 500, 101)],
  ["a dented one", dented, gridOf(0.05, 900, 101)],
  ["one whose end folds to just behind the port", [{ kind: thin, lengthM: 44.7 }], gridOf(0.05, 900, 201)],
])("a cable longer than the range gives no distance: %s", (_, parts, grid) => {
  expect(surveyOf(parts, "open", grid)).toMatchObject({ events: [], warnings: [{ code: "aliased" }] });
});

test.each([
  ["with a load on it", faulty(thick, 23, { farads: 3e-12 }, 35), 50, gridOf(0.05, 900, 101)],
  ["with nothing in sight", [{ kind: thick, lengthM: 35 }], 50, gridOf(0.05, 900, 51)],
  ["with a dent beyond its folded end", faulty(foam, 20, { farads: 5e-12 }, 29), "open", gridOf(100, 600, 101)],
])("a cable that may be longer than the range is warned of: %s", (_, parts, end, grid) => {
  expect(surveyOf(parts, end, grid).warnings.map(({ code }) => code)).toEqual(["short-range"]);
});

test("a narrow sweep says what it cannot see; no phase and a wrong velocity factor are refused", () => {
  const sweep = sweepThrough(dented, "open", gridOf(14, 14.35));
  expect(locateFaults(sweep, 0.66).warnings.map(({ code }) => code)).toEqual(["coarse"]);
  expect(() => locateFaults(magnitudesOf(sweep), 0.66)).toThrow(/no phase/);
  expect(() => locateFaults(sweep, 66)).toThrow(/at most 1/);
});

describe("the views", () => {
  const ideal = { ...thick, skinOhms: 0, tanDelta: 0 };
  const spliced = [
    { kind: ideal, lengthM: 6 },
    { kind: { ...ideal, z0: 75 }, lengthM: 5 },
  ];

  test.each(Object.keys(WINDOWS))("with the window %s, a 75 Ω section reflects 0.2 and stands at 75 Ω", (name) => {
    const survey = surveyOf(spliced, "open", gridOf(1, 900));
    const impulse = impulseView(survey, name);
    expect(Math.max(...impulse.values.filter((_, i) => impulse.distanceM[i] < 8))).toBeWithinPercent(0.2, 5);
    const step = stepView(survey, name);
    expect(step.isSketch).toBe(false);
    expect(valueAt(step, 3)).toBeWithinPercent(50, 2);
    expect(valueAt(step, 8.5)).toBeWithinPercent(75, 2);
  });

  test("far from DC the step is sketched from the events", () => {
    const step = stepView(surveyOf(spliced, "open", gridOf(300, 900)), "hann");
    expect(step.isSketch).toBe(true);
    expect(valueAt(step, 8.5)).toBeWithinPercent(75, 2);
  });
});

describe("the far end is named for what can be known of it", () => {
  const line = [{ kind: KINDS.thick, lengthM: 20 }];

  test("an antenna is no open end", () => {
    const survey = locateFaults(sweepThrough(line, dipole, gridOf(0.05, 300, 1001)), 0.66);
    expect(describeEvent(survey.events.at(-1))).toMatch(/^an antenna or another load at 20\.\d\d m/);
    expect(survey.events.at(-1).kind).toBe("discontinuity");
    expect(survey.warnings).toEqual([{ code: "loaded", message: expect.stringMatching(/near [67]\.\d+ MHz/) }]);
  });

  test("an antenna that is resonant nowhere in the sweep is admitted to look like one", () => {
    const survey = locateFaults(sweepThrough(line, dipole, gridOf(20, 300, 1001)), 0.66);
    expect(describeSurvey(survey)).toMatch(/If an antenna is on: .* looks like an open/);
  });

  test("the ripple of a plug and a dent is no antenna", () => {
    const parts = [{ farads: 2e-12 }, ...line, { farads: 3e-12 }, ...line];
    const { events, warnings } = locateFaults(sweepThrough(parts, "open", gridOf(0.05, 900, 2001)), 0.66);
    expect([events.at(-1).kind, warnings]).toEqual(["open", []]);
  });
});
