import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readSweep } from "#shared/formats/read";
import { pointAt } from "#shared/rf/sweep";
import { ROOT } from "#test/support/folders";
import { SAMPLES, codesOf, expectSampleReadings, read, refusalOf, sampleText } from "./samples";

const EXAMPLES = join(ROOT, "resources/examples");
const ONE_PORT = "# MHz S RI R 50\n";
const VERSION_2 = `[Version] 2.0\n${ONE_PORT}[Number of Ports] 1\n[Number of Frequencies] 3\n[Network Data]\n`;

test.each(SAMPLES)("%s is told by its content", (name) => {
  const result = read(sampleText(name));
  expectSampleReadings(result);
  expect(codesOf(result)).toEqual(name.includes("bare-") ? ["no-header"] : []);
  expect("s21" in result.sweep).toBe(name.startsWith("two-port"));
});

test.each(SAMPLES.filter((name) => name.startsWith("two-port")))("%s gives S21", (name) => {
  expect(pointAt(read(sampleText(name)).sweep.s21, 2)).toBeCloseToComplex(0.25, -0.125, 9);
});

test.each(["RI R 50\n7.1 0.3 0.4", "MA R 50\n7.1 0.5 53.130102354", "DB R 50\n7.1 -6.020599913 53.130102354"])(
  "pitfall: the same data as RI, MA and DB read the same (%#)",
  (rest) => expect(pointAt(read(`# MHz S ${rest}`).sweep, 0)).toBeCloseToComplex(0.3, 0.4, 9),
);

test("a sweep is named after its file, without the folders", () => {
  const { origin } = readSweep(Buffer.from(`${ONE_PORT}7 0 0`), "C:\\sweeps/dipole.s1p").sweep;
  expect(origin).toEqual({ name: "dipole.s1p", correctedBy: "unknown" });
});

test("an ideal open stays one at another reference", () => {
  expect(pointAt(read("# MHz S RI R 75\n7 1 0").sweep, 0)).toBeCloseToComplex(1, 0, 12);
});

describe("rows", () => {
  test("out of order are sorted and reported", () => {
    const { sweep, warnings } = read(`${ONE_PORT}7.1 0.1 0\n7.3 0.3 0\n7.2 0.2 0\n`);
    expect([...sweep.re]).toEqual([0.1, 0.2, 0.3]);
    expect(warnings).toEqual([{ code: "rows-out-of-order", message: expect.stringContaining("line 4") }]);
  });

  test("that repeat a frequency are left out and reported", () => {
    const { sweep, warnings } = read(`${ONE_PORT}7.1 0.1 0\n7.2 0.2 0\n7.2 0.9 0\n7.1 0.8 0\n7.3 0.3 0\n`);
    expect([...sweep.re]).toEqual([0.1, 0.2, 0.3]);
    expect(warnings).toEqual([{ code: "rows-repeated", message: expect.stringMatching(/2 rows.*line 4/) }]);
  });

  test("of nine numbers at a falling frequency are a stray point, not noise data", () => {
    const { sweep } = read(`${ONE_PORT}7.2 0.2 0 2 0 0 0 0 0\n7.1 0.1 0 1 0 0 0 0 0\n`);
    expect([...sweep.s21.re]).toEqual([1, 2]);
  });
});

test.each([
  ["second-option-line", `${ONE_PORT}7 0 0\n# kHz S MA R 50\n7100 0 0\n`],
  ["not-renormalised", `!Data is not renormalized\n${ONE_PORT}7 0 0\n! Port Impedance 376 0\n`],
  ["implausible-values", `${ONE_PORT}7 45 -12\n7.1 48 3\n`],
  ["count-differs", `${VERSION_2}7 0 0\n[End]\n`],
  ["lines-skipped", "f (MHz),R,X\n7,50,0\nAverage,50,0\n"],
  ["unit-assumed", "Frequency,R,X\n14000000,50,0\n"],
])("warns of %s", (code, text) => expect(codesOf(read(text))).toEqual([code]));

describe("a frequency without a unit", () => {
  const files = ["Frequency,R,X\n7100,50,0\n", "7100,50,0\n", "7100;0.5;0\n", "# S RI R 50\n7100 0 0\n"];

  test.each(files)("is refused until the option settles it: %j", (text) => {
    expect(refusalOf(text)).toMatchObject({ code: "ambiguous-unit", message: expect.stringContaining("7100") });
    expect(read(text, { frequencyUnit: "kHz" }).sweep.frequencyHz[0]).toBe(7.1e6);
  });

  test("is the only kind that the option changes", () => {
    expectSampleReadings(read(sampleText("antscope.csv"), { frequencyUnit: "Hz" }));
    expectSampleReadings(read(sampleText("s-ri-hz.s1p"), { frequencyUnit: "MHz" }));
  });
});

describe("a file without a last line end", () => {
  const fixed = `${ONE_PORT}7.0 0.1200 0.3450\n7.1 0.1250 0.3471\n7.2 0.1312 0.3502\n`;
  const exponents = `${ONE_PORT}7.0 1.2e-01 3.4e-01\n7.1 1.2e-01 3.4e-01\n7.2 1.2e-01 3.4e-01\n`;
  const shortest = `${ONE_PORT}7.0 0.1 0.345678912\n7.1 0.2 0.34567891\n7.2 0.3 0.3456789123\n`;

  test.each([`${fixed}7.3 0.1400 0.3555`, `${fixed}7.3 0.14 0.3`, `${shortest}7.3 0.4 0.345678`])(
    "is whole: %#",
    (text) => expect(read(text).sweep.frequencyHz).toHaveLength(4),
  );

  test("may end in a single row of noise data", () => {
    expectSampleReadings(read(sampleText("two-port-noise.s2p").replace(/\n7\.3 1\.1 .*\n/, "")));
  });

  test.each([
    `${fixed}7.3 0.1400 0.35`,
    `${fixed}7.3 0.1400 -`,
    `${fixed}7.3 0.1400 `,
    `${fixed}7.3 0.14`,
    `${fixed}7.`,
    `${exponents}7.3 1.2e-01 3.4`,
    `${exponents}7.3 1.2e-01 3.4e-0`,
    `${shortest}7.3 0.4 0.3`,
    `${ONE_PORT}7.0 0.1 0.345678\n7.1 0.2 0.3457\n7.2 0.3 0.345912\n7.3 0.4 0.3`,
    "f MHz,R,X,SWR\n7.0,50,1,1.0\n7.1,50,12,1.3\n7.2,50,25,1.6\n7.3,50,3",
    "f MHz,R,X\n7.0,50,1.50\n7.1,50,12.25\n7.2,50,25.10\n7.3,50,3",
  ])("is cut off: %#", (text) => expect(refusalOf(text).message).toMatch(/line 5: .*cut off/));
});

test.each([
  ["", /is empty/],
  ["\ufeff \r\n", /is empty/],
  [ONE_PORT, /no rows of data/],
  ["Frequency (MHz),R,X\n", /no rows of data/],
  ["MHz,R,X\nseven,fifty,zero\n", /line 2: neither this line nor any below/],
  ["Dear diary\n", /neither a Touchstone option line nor a header/],
  ["<!DOCTYPE html>\n<html>", /web page/],
  ["PK\x03\x04", /workbook/],
  ["\x00\x05\x16\x07\x00\x02", /macOS/],
  [`${ONE_PORT}7 0 0\n\0\0\0\0`, /binary data/],
  ["\n".repeat(5_000_001) + ONE_PORT, /limit is 5,000,000 lines/],
  [ONE_PORT + "1 ".repeat(20_000), /line 2: .*limit of 20,000 characters/],
  ["[".repeat(1e6), /line 1: .*nested too deeply/],
  ['{"Measurements": [\n{"fq": 7, "r": 5', /line 2: .*cut off/],
  ['{"Measurements": [\n{"fq": 7, "r": NaN, "x": 0}]}', /line 2: .*damaged/],
  ['{"Measurements": [{"fq": 7, "r": null, "x": 0}]}', /measurement 1: "r"/],
  ['{"name": "feedpoint"}', /no AntScope sweep/],
  ["# MHz S XY R 50\n7 0 0", /line 1: "XY" is no Touchstone option/],
  ["# MHz S RI MA\n7 0 0", /line 1: .*both RI and MA/],
  ["# MHz S RI R 0\n7 0 0", /line 1: R must be/],
  ["# MHz H RI\n7 0 0", /need two ports/],
  [`${ONE_PORT}7 0 0\n7.1 nan 0\n7.2 0 0\n`, /line 3: "nan" is not a number/],
  [`${ONE_PORT}#DIV/0! 0 0\n7.1 0 0\n`, /line 2: "#DIV/],
  [`${ONE_PORT}7 0 0\n#N/A 0 0\n`, /line 3: "#N\/A"/],
  ["about 7.0,50,0\n7.1,50,0\n", /line 1: "about"/],
  [`${ONE_PORT}x7 0 0\n7.1 0 0\n`, /line 2: "x7" is not a number/],
  [`${ONE_PORT}7 0 0\n7.1 1e999 0\n`, /line 3: .*too large/],
  [`${ONE_PORT}-7 0 0\n`, /line 2: .*no frequency/],
  ["# GHz S RI R 50\n7100000 0 0\n", /line 2: .*unit/],
  [`${ONE_PORT}7 0 0 0 0 0 0 0\n7.1 0 0 0 0 0 0 0 0\n`, /line 2: .*8 numbers where a two-port row needs 9/],
  [`${ONE_PORT}7 0 0 0 0 0 0 0 0\n7.1 0 0 0 0\n`, /line 3: .*5 numbers/],
  [`${VERSION_2}7 0 0\n7.1 0 0\n`, /cut off: it announces 3 points and holds 2/],
  [`${VERSION_2}7 0 0\n7.1 0\n7.2 0 0\n`, /line 7: .*3 numbers/],
  [VERSION_2.replace("Ports] 1", "Ports] 4"), /one or two ports/],
  [VERSION_2.replace("Ports] 1", "Ports] 2"), /Two-Port Data Order/],
  ["f (MHz),R,X\n7,50,0\n7.1,,0\n", /line 3: .*no value for "R"/],
  ["f (MHz),R,X\n7,50,0\n#N/A,50,0\n7.2,50,0\n", /line 3: "#N\/A"/],
  ["f (MHz),R,X\n7,1,45,5,-3,2\n", /line 2: .*6 cells and the header 3/],
  ["f(MHz) Air temperature R X SWR\n7 20 50 10 1.2\n", /line 2: .*5 cells and the header 6/],
  ['f (MHz),R,X\n"7.0","50","0"\n"7.1","50","1', /line 3: /],
  ["Taajuus,X,R\n7,10,50\n", /not a sweep/],
  ["Start (MHz),Stop (MHz),R,X\n7,7.1,50,0\n", /not a sweep/],
  ["MHz,Rrad,X\n7,35,-40\n", /no column for R/],
  ["MHz,Resistance (parallel),Reactance (parallel)\n7,35,-40\n", /not a sweep/],
  ["Freq MHz, R total, X total, SWR\n7.0, 35, -40, 2.5\n", /R and X under those names/],
  ["MHz R total X total SWR\n7.0,35,-40,2.5\n", /line 2: .*4 cells and the header 6/],
  ["MHz, R, X parallel\n7, 35, -40\n", /no column for X/],
  ["R (MHz),X\n7,35\n", /no column for R/],
  ["f (MHz),R\n7,50\n", /no column for X/],
  ["f (MHz),R,|X|\n7,50,3\n", /no column for X/],
  ["f (MHz),R,X,Rs\n7,50,0,20\n", /"R" and "Rs"/],
  ["f (MHz),R,X\n7,50,0\nf (kHz),R,X\n7100,50,0\n", /line 3: a second table/],
  ["Freq (MHz),SWR\n7,1.5\n", /magnitudes alone, no phase/],
  ["7.0,1.5\n7.1,1.2\n", /magnitudes alone, no phase/],
  ["Freq (MHz),Gain,Temperature\n7,15,20\n", /not a sweep/],
  ["7000000 0.5 120\n7100000 0.4 100\n", /not a sweep/],
  [sampleText("vnaj.csv").replace("Return", "Transmission"), /through scan/],
])("refusal %# names its cause", (content, message) => expect(refusalOf(content).message).toMatch(message));

test.each(readdirSync(EXAMPLES))("the example %s reads cleanly, and says that it is simulated", (name) => {
  const { sweep, warnings } = read(readFileSync(join(EXAMPLES, name)));
  expect(sweep.origin.simulated).toBe(true);
  expect(warnings).toEqual([]);
});
