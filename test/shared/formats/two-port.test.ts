import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { correct } from "#shared/correction/correct";
import { libraryFeedline } from "#shared/feedline/feedline";
import { reverseLeftOut, writeSweep } from "#shared/formats/write";
import { pointAt } from "#shared/rf/sweep";
import { fixture } from "#test/support/folders";
import { idealCalibration } from "#test/support/sessions";
import { codesOf, read, refusalOf } from "./samples";

const awkward = (name) => readFileSync(fixture("awkward", name), "utf8");
const rowsOf = (option, row) => `# MHz ${option}\n${[7, 7.1, 7.2].map((mhz) => `${mhz} ${row}\n`).join("")}`;
const rewritten = (sweep, name = "out.s2p") => read(writeSweep(sweep, name)).sweep;

function expectMatrix(sweep, values) {
  [sweep, sweep.s21, sweep.s12, sweep.s22].forEach((column, i) => {
    expect(pointAt(column, 0)).toBeCloseToComplex(values[2 * i], values[2 * i + 1], 9);
  });
}

describe("S12 and S22", () => {
  const VALUES = [0.1, -0.2, 0.3, 0.4, 0.05, -0.06, -0.7, 0.08];
  const { sweep } = read(rowsOf("S RI R 50", VALUES.join(" ")));

  test.each(["out.s2p", "out.csv"])("are kept in %s, whatever reference is shown", (name) => {
    expectMatrix(rewritten(correct(sweep, { referenceOhms: 75 }).sweep, name), VALUES);
  });

  test("that were not measured stay zeros, and only then does the file say so", () => {
    expect(writeSweep(sweep, "out.s2p")).not.toContain("not measured");
    const nanoVna = read(rowsOf("S RI R 75", "0.1 0.2 0.3 0.4 0 0 0 0")).sweep;
    expect(writeSweep(nanoVna, "out.s2p")).toMatch(/not measured.*: S12, S22\n[^]* 0\.0 0\.0 0\.0 0\.0\n$/);
  });

  // 100 Ω in series, then 50 Ω across port 2. At 50 Ω: Zin = 125, Zout = 37.5, and S21 = 2·25/175.
  test.each([
    ["Z at 50 Ω", rowsOf("Z RI R 50", "3 0 1 0 1 0 1 0")],
    ["Y at 100 Ω", rowsOf("Y RI R 100", "1 0 -1 0 -1 0 3 0")],
    ["H at 25 Ω", rowsOf("H RI R 25", "4 0 -1 0 1 0 0.5 0")],
    ["S at 100 Ω", rowsOf("S RI R 100", `${1 / 7} 0 ${2 / 7} 0 ${2 / 7} 0 ${-3 / 7} 0`)],
  ])("of %s are written for 50 Ω at both ports", (_, text) => {
    expectMatrix(rewritten(read(text).sweep), [3 / 7, 0, 2 / 7, 0, 2 / 7, 0, -1 / 7, 0]);
  });

  test("follow a port extension", () => {
    // A quarter of a period at 7 MHz turns a transmission by 90° and a reflection by 180°.
    expectMatrix(correct(sweep, { extensionS: 0.25 / 7e6 }).sweep, [-0.1, 0.2, -0.4, 0.3, 0.06, 0.05, -0.7, 0.08]);
  });

  test.each([
    { calibration: idealCalibration() },
    { feedline: { feedline: libraryFeedline("RG-213", 1), mode: "subtract" } },
  ])("are left out, with a warning, after a correction of port 1 alone (%#)", (correction) => {
    const { sweep: corrected, leavesOutReverse } = correct(sweep, correction);
    expect([corrected.s12, corrected.s22, leavesOutReverse]).toEqual([undefined, undefined, true]);
    expect(reverseLeftOut(sweep, corrected, "out.s2p")[0].message).toContain("S12 and S22");
    expect(reverseLeftOut(sweep, corrected, "out.s1p")).toEqual([]);
  });
});

describe("a point on two lines", () => {
  const NUMBERS = [7, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

  test.each([1, 3, 5, 7])("is read with %i numbers on the first, before noise data too", (count) => {
    const point = `${NUMBERS.slice(0, count).join(" ")}\n  ${NUMBERS.slice(count).join(" ")}\n`;
    const { sweep } = read(`# MHz S RI R 50\n${point}${point.replace("7", "8")}7 1.1 0.3 40 0.2\n`);
    expect([...sweep.frequencyHz]).toEqual([7e6, 8e6]);
    expectMatrix(sweep, NUMBERS.slice(1));
  });

  test.each([
    [(text) => text.replace(/\t.*\n$/, ""), /line 8: .*5 numbers/],
    [(text) => text.replace(/\t.*\n(?=3\.7)/, ""), /line 4: .*5 numbers/],
    [(text) => text.replace(/ -0\.1\n(?=3\.7)/, "\n"), /line 4: .*5 numbers/],
  ])("is refused where it is really short (%#)", (spoil, message) => {
    expect(refusalOf(spoil(awkward("wrapped-rows.s2p"))).message).toMatch(message);
  });
});

describe("a file without a reflection", () => {
  const ONE_PORT = rowsOf("S RI R 50", "0.1 -0.2");

  test.each([
    [awkward("s11-not-measured.s2p"), /S11 was not measured.*only S21/],
    [rowsOf("S RI R 75", "0 0 0.5 0 0 0 0 0"), /S11 was not measured/],
    [rowsOf("S RI R 50", "0 0 0 0 0 0 0.3 0.1"), /S11 was not measured.*only S22/],
    [rowsOf("S DB R 50", "-inf 0 -3 10 -inf 0 -inf 0"), /S11 was not measured/],
    [rowsOf("S DB R 50", "-200 0 -3 10 -200 0 -200 0"), /S11 was not measured/],
    [rowsOf("S DB R 50", "0 0 -3 10 0 0 0 0"), /S11 was not measured/],
    ["7000000;0;0;0.5;0.1\n7100000;0;0;0.5;0.2\n", /S11 was not measured/],
    [awkward("s21-in-one-port.s1p"), /holds S21/],
    [`!S1P File: Measurement: S21:\n${ONE_PORT}`, /holds S21/],
    [ONE_PORT.replace("\n", "\n! freq[Hz] re:Trc1_S12 im:Trc1_S12\n"), /holds S12/],
    [ONE_PORT.replace(" S ", " S21 "), /holds S21/],
  ])("is refused (%#)", (text, message) => {
    expect(refusalOf(text)).toMatchObject({ code: "no-reflection", message: expect.stringMatching(message) });
  });

  test("is given to a use that needs none", () => {
    const result = read(awkward("s11-not-measured.s2p"), { mayLackReflection: true });
    expect(codesOf(result)).toEqual(["no-reflection"]);
    expect(pointAt(result.sweep.s21, 0)).toBeCloseToComplex(-0.090191, -0.694165, 9);
  });

  test("gets a warning where its zeros may be a simulated load", () => {
    expect(codesOf(read(rowsOf("S RI R 50", "0 0")))).toEqual(["no-reflection"]);
  });

  test.each([
    rowsOf("S RI R 50", "0.000001 0"),
    "MHz,R,X\n7,50,0\n7.1,50,0\n7.2,50,0\n",
    `! The cable was checked with S21 first\n${ONE_PORT}`,
    `!S1P File: Measurement: S22:\n${ONE_PORT}`,
    `! Params: S11 S21\n${ONE_PORT}`,
    writeSweep(read(ONE_PORT).sweep, "out.s1p", { comments: ["S21"] }),
  ])("is not a good load, nor one that mentions S21 (%#)", (text) => expect(read(text).warnings).toEqual([]));
});
