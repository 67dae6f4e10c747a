import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "#shared/calculators/calculator";
import { CALCULATORS } from "#shared/calculators/catalog";
import { inUnits, routesThrough, withUnit } from "#shared/calculators/form/form";
import { attempt } from "#shared/rf/problem";
import { calculate } from "./calculate";

const EXTREMES = [
  "0",
  "1",
  "-1",
  "1e-9",
  "0.001",
  "0.25",
  "1.0001",
  "50",
  "999",
  "1e6",
  "1e300",
  "open",
  "short",
  "j50",
  "0.5wl",
];

const textsOf = ({ headline, sections, advice, warnings, pictures }) =>
  JSON.stringify([headline, sections, advice, warnings, pictures.filter(({ plot }) => !plot)], (_, value) =>
    typeof value === "number" ? 0 : value,
  );

describe.each(CALCULATORS.map((calculator) => [calculator.name, calculator]))("%s", (_, calculator) => {
  const routes = routesThrough(calculator.form);
  const answerTo = (route, texts, units) =>
    solve(calculator, new Map(route.map((input, i) => [input, withUnit(texts[i], input, units)])), units);

  test.each(["metric", "imperial"])("answers its own %s examples on every route, with no warning", (units) => {
    for (const route of routes) {
      const answer = answerTo(
        route,
        route.map((input) => inUnits(input.example, units)),
        units,
      );
      expect(answer.warnings ?? []).toEqual([]);
      expect(textsOf(answer)).not.toMatch(/–|NaN/);
    }
  });

  test("has one input for each flag", () => {
    const flags = [...new Set(routes.flat())].map(({ flag }) => flag);
    expect(flags).toEqual([...new Set(flags)]);
  });

  test("meets any extreme with a refusal, or with an answer that can be read and drawn", () => {
    const textFor = (input) =>
      fc.constantFrom(
        ...(input.choices ?? [inUnits(input.example, "metric"), ...EXTREMES]).filter(
          (text) => !attempt(() => input.parse(withUnit(text, input, "metric"))).problem,
        ),
      );
    const cases = fc.oneof(...routes.map((route) => fc.tuple(fc.constant(route), fc.tuple(...route.map(textFor)))));
    const property = fc.property(cases, ([route, texts]) => {
      const { value: answer } = attempt(() => answerTo(route, texts, "metric"));
      if (!answer) return;
      expect(textsOf(answer)).not.toMatch(/NaN|undefined|Infinity|\de[+-]\d|\d{12}/);
      expect(JSON.stringify([answer.headline, answer.sections])).not.toContain("–");
      for (const { x, y } of answer.pictures.flatMap(({ kind, plot }) => (kind === "plot" ? plot : []))) {
        expect([x, y].every(({ min, max }) => Number.isFinite(max - min) && max > min)).toBe(true);
      }
    });
    fc.assert(property, { numRuns: 200 });
  });
});

test.each([
  ["swr --swr 0.5", "at least 1"],
  ["swr --load -5", "cannot be negative"],
  ["swr --forward 5 --reflected 10", "more than the forward power"],
  ["swr --swr 1 --reflected 5", "does not tell the forward power"],
  ["swr --swr 2 --z0 75 --rho 0.1", "--swr and --rho do not go together"],
  ["loss --shack-swr 3 --loss 6", /No antenna can read SWR 3.00 behind 6.00 dB.*only 1.67/],
  ["loss --shack-swr 3 --antenna-swr 2", "Loss only lowers the SWR"],
  ["line --cable RG-213 --vf 0.8", "--cable and --vf do not go together"],
  ["line --at 7M --inductance 250n", "Give --capacitance and --length and --load."],
  ["line --at 7M --length 0 --load 50", "at least 0.1 mm"],
  ["line --at 7M --length 1m --load 50 --loss 2", "needs its unit"],
  ["line --at 7M --length 0.25wl --load open --volts 1 --source 0", "short-circuits the source"],
  ["line --cable RG-174 --at 1G --length 10km --load 50", "nothing arrives"],
  ["line --inductance 25n --capacitance 100p --at 7M --length 1m --load 50", "outrun light"],
  ["stub --cable RG-213", "Give --at; and --length, or --reactance, or --coil, or --capacitor."],
  ["cut --at 7M --vf 1.2", "at most 1"],
  ["coax --inner 3mm --outer 2mm --permittivity 1", /diameter \(2.000 mm\) must be more than .* \(3.000 mm\)/],
  ["coax --inner 0.81 --outer 2.95 --permittivity 1", "needs its unit"],
  ["microstrip --z0 450 --height 1.6mm --permittivity 4.4", "No such line of 450 Ω"],
  ["bounce --source 50 --load 50+j5 --delay 1ns", "must be a resistance"],
])("%s is refused with the cause", (words, cause) => {
  expect(() => calculate(words)).toThrow(cause);
});
