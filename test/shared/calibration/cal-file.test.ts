import { describe, expect, test } from "vitest";
import { writeCalFile } from "#shared/calibration/cal-file";
import { importCalibration } from "#shared/calibration/import";
import { solveCalibration } from "#shared/calibration/solution";
import { correct } from "#shared/correction/correct";
import { complex } from "#shared/rf/complex";
import { pointAt } from "#shared/rf/sweep";
import { codesOf, grid, measure, perfect } from "./rigs";

const TITLE = "# Calibration data for NanoVNA-Saver";
const NAMES = "# Hz ShortR ShortI OpenR OpenI LoadR LoadI";
const NAMES_11 = `${NAMES} ThroughR ThroughI IsolationR IsolationI`;
const NAMES_13 = `${NAMES} ThroughR ThroughI ThrureflR ThrureflI IsolationR IsolationI`;

/** e00 = 0.1 + j0.05, e11 = 0.2 and t = 0.96 give these, and turn Γ = 0.5 into 0.6333 + j0.05. */
const ONE_PORT = "-0.7 0.05 1.3 0.05 0.1 0.05";

const fileOf = (header, rest = "") =>
  [TITLE, header, ...[1, 2, 3].map((n) => `${n}000000 ${ONE_PORT}${rest}`), ""].join("\n");
const read = (content) => importCalibration(Buffer.from(content), "shack/HF.cal");

function expectErrorBox({ calibration, warnings }) {
  const { directivity, sourceMatch, tracking, frequencyHz } = solveCalibration(calibration).terms;
  expect([...frequencyHz]).toEqual([1e6, 2e6, 3e6]);
  expect(pointAt(directivity, 2)).toBeCloseToComplex(0.1, 0.05, 12);
  expect(pointAt(sourceMatch, 2)).toBeCloseToComplex(0.2, 0, 12);
  expect(pointAt(tracking, 2)).toBeCloseToComplex(0.96, 0, 12);
  expect(warnings).toEqual([]);
}

describe.each([NAMES, NAMES_11, NAMES_13])("under the header %s, the rows' width tells the layout", (header) => {
  test.each([
    ["", {}],
    [" 0.8 0", { through: 0.8 }],
    [" 0.8 0 0.001 0", { through: 0.8, isolation: 0.001 }],
    [" 0.8 0 0.12 0 0.001 0", { through: 0.8, throughReflection: 0.12, isolation: 0.001 }],
    [" 0 0 0 0", {}],
  ])("with%s after the load", (rest, expected) => {
    const file = read(fileOf(header, rest));
    expectErrorBox(file);
    const { through, throughReflection, isolation } = file.calibration.readings;
    expect({
      through: through?.re[0],
      throughReflection: throughReflection?.re[0],
      isolation: isolation?.re[0],
    }).toEqual(expected);
  });
});

test.each([
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["semicolons and decimal commas", (text) => text.replaceAll(" ", ";").replaceAll(".", ",")],
  ["a row commented out with %", (text) => `${text}% 4000000 ${ONE_PORT}\n`],
  ["commas and CR LF", (text) => text.replaceAll(" ", ",").replaceAll("\n", "\r\n")],
  [
    "true minus signs, notes and empty rows",
    (text) => text.replaceAll("-0", "−0").replaceAll("\n", "\n! 1 2 3 4 5\n\n"),
  ],
])("a file saved with %s reads the same", (_, save) => expectErrorBox(read(save(fileOf(NAMES)))));

test("columns that the header names in another order are taken by name", () => {
  const rows = [1, 2, 3].map((mhz) => `1.3 0.05 -0.7 0.05 0.1 0.05 ${mhz}\n`);
  expectErrorBox(read(`# OpenR OpenI ShortR ShortI LoadR LoadI MHz\n${rows.join("")}`));
});

test("NanoVNA-App's device and date are kept", () => {
  const head =
    "# Calibration data for NanoVNA-App\r\n# Date: 2024-03-09 18:30:05\r\n# Device: NanoVNA-H4\r\n# Points: 3";
  const { calibration } = read(fileOf(NAMES_11, " 8.0e-01 0 1e-3 0").replace(TITLE, head));
  expect(calibration).toMatchObject({
    name: "HF",
    analyzer: "NanoVNA-H4",
    takenAt: "2024-03-09T18:30:05",
    correctedBy: "unknown",
  });
});

test("a file with a doubtful standard is applied, with a warning", () => {
  const result = correct(
    measure(perfect, grid(1, 3, 3), () => complex(0.5)),
    read(fileOf(NAMES).replaceAll(" 0.1 ", " 1.28 ")),
  );
  expect(result.calibrationName).toBe("HF");
  expect(codesOf(result)).toEqual(["same-standard"]);
});

test.each([
  ["calFileVersion 1\nSOLT\n", /NanoVNA-QT calibration/],
  ['{"calkit": {}, "measurements": []}', /a LibreVNA calibration/],
  [Uint8Array.of(0x72, 0x4e, 0x4f, 0x43, 0, 0, 1, 2, 3, 0, 0, 0), /SD card/],
  ["# Hz S RI R 50\n1000000 0.1 0.2\n", /a sweep, not a calibration/],
  ["", /is empty/],
  [`${TITLE}\n${NAMES}\n`, /no rows/],
  [fileOf(NAMES, " 0.8"), /line 3: it has 8 numbers, where a calibration has 7, 9, 11 or 13/],
  [fileOf(NAMES).replace("2000000 -0.7", "2000000"), /line 4: it has 6 numbers/],
  [fileOf(NAMES).replace("1000000 -0.7", "1000000 nan"), /line 3: "nan" is not a number/],
  [fileOf(NAMES).replace("1000000", "#N/A"), /line 3: "#N\/A" is not a number/],
  [fileOf(NAMES).replace("2000000", "#VALUE!"), /line 4: "#VALUE" is not a number/],
  [fileOf(NAMES).slice(0, -10), /line 5/],
  [fileOf(NAMES).replaceAll("1.3", "-0.7"), /cannot be solved/],
])("refuses %j by name", (content, message) => expect(() => read(content)).toThrow(message));

test("an exported file has NanoVNA-Saver's title, header and rows", () => {
  const { calibration } = read(fileOf(NAMES_11, " 0.8 0 0.001 0"));
  const lines = writeCalFile({ ...calibration, analyzer: "H4\n1 2 3" }).split("\n");
  expect(lines.filter((line) => !line.startsWith("! ")).slice(0, 3)).toEqual([
    TITLE,
    NAMES_13,
    `1000000 ${ONE_PORT} 0.8 0 0.1 0.05 0.001 0`,
  ]);
});
