import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { WRITTEN_EXTENSIONS, writeSweep } from "#shared/formats/write";
import { renormalize } from "#shared/rf/sweep";
import { expectSampleReadings, read, sampleText } from "./samples";

const { sweep: sample } = read(sampleText("two-port-rows.s1p"));

const part = fc.double({ min: -1.05, max: 1.05, noNaN: true }).map((value) => value + 0);
const point = fc.tuple(fc.double({ min: 1, max: 1e8, noNaN: true }), part, part, part, part);
const origin = fc.record(
  {
    name: fc.string({ unit: "binary" }),
    correctedBy: fc.constantFrom("none", "device", "host", "unknown"),
    simulated: fc.constant(true),
    takenAt: fc.constant("2026-05-01T10:20:30.000Z"),
  },
  { requiredKeys: ["name", "correctedBy"] },
);
const sweeps = fc.tuple(fc.array(point, { minLength: 1 }), origin).map(([points, origin]) => {
  const column = (place) => Float64Array.from(points, (values) => values[place]);
  let frequencyHz = 0;
  return {
    frequencyHz: column(0).map((step) => (frequencyHz += step)),
    re: column(1),
    // Neither all zeros nor all inductive, which would earn a warning.
    im: column(2).with(0, -0.5),
    s21: { re: column(3).with(0, 0.5), im: column(4) },
    referenceOhms: 50,
    origin,
  };
});
const HOSTILE = ['a"b', "x\n7 0 0", "# GHz Z MA", "Feedpoint readings=raw simulated", "f (MHz),R,X", "[End]", "{["];
const notes = fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(...HOSTILE)));

describe("whatever the notes", () => {
  test.each([".s1p", ".s2p", ".csv"])("%s reads back equal", (extension) => {
    fc.assert(
      fc.property(sweeps, notes, (sweep, comments) => {
        expect(read(writeSweep(sweep, extension, { comments }))).toEqual({
          sweep: {
            ...sweep,
            s21: extension === ".s1p" ? undefined : sweep.s21,
            origin: { ...sweep.origin, name: "file" },
          },
          warnings: [],
        });
      }),
    );
  });

  test(".asd reads back to the hertz", () => {
    fc.assert(
      fc.property(sweeps, notes, (sweep, comments) => {
        const whole = { ...sweep, frequencyHz: sweep.frequencyHz.map((hertz, i) => Math.round(hertz) + i) };
        const back = read(writeSweep(whole, "a.asd", { comments })).sweep;
        expect(back.frequencyHz).toEqual(whole.frequencyHz);
        expect(back.origin).toEqual({ ...sweep.origin, name: "file" });
        back.re.forEach((re, i) => expect({ re, im: back.im[i] }).toBeCloseToComplex(sweep.re[i], sweep.im[i], 9));
      }),
    );
  });
});

test.each(WRITTEN_EXTENSIONS)("%s keeps the impedances of a sweep against 75 Ω", (extension) => {
  expectSampleReadings(read(writeSweep(renormalize(sample, 75), `DIPOLE${extension.toUpperCase()}`)));
});

test("Touchstone has nine digits, a point in every row, and comments on lines of their own", () => {
  const lines = writeSweep(sample, "a.s1p", { comments: ["Gamma match\r\n7 0 0"] }).split("\n");
  expect(lines).toEqual(expect.arrayContaining(["! Note: Gamma match", "! 7 0 0"]));
  expect(lines.filter((line) => !line.startsWith("!")).slice(0, 2)).toEqual([
    "# Hz S RI R 50",
    "7000000 -0.600000000 0.00000000",
  ]);
});

test("CSV has the figures, and no formula", () => {
  const text = writeSweep(sample, "a.csv", { comments: ["=1+1", "@SUM(A1)"] });
  const rows = Papa.parse(text, { header: true, dynamicTyping: true }).data;
  // 50 − j50 Ω: ρ = 1/√5.
  expect(rows[1]).toMatchObject({
    "Frequency (Hz)": 7.1e6,
    "R (ohm)": 50,
    "X (ohm)": -50,
    "|Z| (ohm)": expect.closeTo(70.711),
    SWR: expect.closeTo(2.618),
    "Return loss (dB)": expect.closeTo(6.99),
    "Mismatch loss (dB)": expect.closeTo(0.969),
    "Reflected power (%)": 20,
    "Phase (deg)": expect.closeTo(-63.435),
    "Rp (ohm)": 100,
    "Xp (ohm)": -100,
  });
  expect([rows[2].Notes, rows[3].Notes]).toEqual(["'=1+1", "'@SUM(A1)"]);
});

test("an unknown extension is refused", () => {
  expect(() => writeSweep(sample, "a.xlsx")).toThrow(/a\.xlsx.*\.s1p, \.s2p, \.csv, \.asd/);
});
