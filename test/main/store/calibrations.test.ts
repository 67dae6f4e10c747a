import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decodeCalibration, encodeCalibration } from "#main/store/calibrations";
import { correct } from "#shared/correction/correct";
import { complex } from "#shared/rf/complex";
import { pointAt, sweepOf } from "#shared/rf/sweep";
import { calibrate, errorBox, grid } from "#test/shared/calibration/rigs";
import { fixture } from "#test/support/folders";

const VERSION_1 = readFileSync(fixture("stored", "calibration-v1.json"), "utf8");
const decode = (text) => decodeCalibration(Buffer.from(text), "hf.json").calibration;

test("version 1 is read", () => {
  const calibration = decode(VERSION_1);
  expect(calibration).toMatchObject({
    name: "HF at the port",
    analyzer: "NanoVNA V2",
    correctedBy: "none",
    kit: { loadOhms: 50 },
  });
  // Its error box is e00 = 0.1 + j0.05, e11 = 0.2, t = 0.96.
  const raw = sweepOf(Float64Array.of(2e6), () => complex(0.1 + 0.48 / 0.9, 0.05));
  expect(pointAt(correct(raw, { calibration }).sweep, 0)).toBeCloseToComplex(0.5, 0, 9);
});

test.each(["hf.json", "hf.cal"])("%s keeps the raw standards, and that they were raw", (name) => {
  const calibration = calibrate(errorBox(), grid(1, 30, 30));
  const { correctedBy, readings } = decode(encodeCalibration(calibration, name));
  expect({ correctedBy, readings }).toEqual({ correctedBy: "none", readings: calibration.readings });
});

test.each(["hf.json", "hf.cal"])("%s warns again of standards that looked swapped", (name) => {
  const calibration = calibrate(errorBox({ radians: Math.PI }), grid(1, 30, 30));
  const { warnings } = decodeCalibration(Buffer.from(encodeCalibration(calibration, name)), name);
  expect(warnings).toMatchObject([{ code: "swapped-standards" }]);
});

test("a file that was sorted by key and pasted into a chat reads the same", () => {
  const sorted = Object.fromEntries(Object.entries(JSON.parse(VERSION_1)).reverse());
  expect(decode(`\`\`\`json\n${JSON.stringify(sorted)}\n\`\`\`\n`)).toEqual(decode(VERSION_1));
});

test("a damaged or newer file is refused as such", () => {
  expect(() => decode(VERSION_1.slice(0, 600))).toThrow(/hf\.json is damaged/);
  expect(() => decode(VERSION_1.replace(/"crc32": \d+/, '"crc32": 1'))).toThrow(/checksum/);
  expect(() => decode(VERSION_1.replace('"version": 1', '"version": 99'))).toThrow(/newer Feedpoint/);
});
