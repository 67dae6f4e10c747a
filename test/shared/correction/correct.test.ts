import { describe, expect, test } from "vitest";
import { needsRawSweeps, wrongAnalyzerWarnings } from "#shared/calibration/compatibility";
import { correct } from "#shared/correction/correct";
import { parseExtension } from "#shared/correction/port-extension";
import { libraryFeedline } from "#shared/feedline/feedline";
import { complex, mul } from "#shared/rf/complex";
import { impedanceAtPoint, pointAt } from "#shared/rf/sweep";
import {
  antenna,
  behindCable,
  calibrate,
  codesOf,
  delayed,
  errorBox,
  grid,
  measure,
  perfect,
  worstError,
} from "../calibration/rigs";

const HF = grid(1, 30, 30);
const read = (correctedBy, more = {}) => ({ name: "test analyzer", correctedBy, ...more });

test("raw readings are said to be no SWR yet", () => {
  expect(codesOf(correct(measure(errorBox(), HF, antenna), {}))).toEqual(["uncalibrated"]);
  expect(codesOf(correct(measure(perfect, HF, antenna, read("device")), {}))).toEqual([]);
});

describe("pitfall: a host calibration is never stacked unknowingly on the device's", () => {
  test.each([
    ["none", "none", true, []],
    ["none", "unknown", true, []],
    ["none", "device", false, ["stacked-calibration"]],
    ["none", "host", false, ["stacked-calibration"]],
    ["device", "device", true, []],
    ["device", "none", false, ["uncalibrated", "stacked-calibration"]],
    ["unknown", "none", true, []],
    ["unknown", "device", true, ["stacked-calibration"]],
    ["unknown", "host", false, ["stacked-calibration"]],
  ])("standards corrected by %s, a sweep by %s", (standardsBy, sweepBy, applied, codes) => {
    const calibration = calibrate(errorBox(), HF, read(standardsBy));
    const raw = measure(errorBox(), HF, antenna, read(sweepBy));
    const result = correct(raw, { calibration });
    expect(codesOf(result)).toEqual(codes);
    expect(result.calibrationName).toBe(applied ? "Bench" : undefined);
    expect(worstError(result.sweep, applied ? antenna : (hz) => errorBox()(antenna(hz), hz))).toBeLessThan(1e-12);
  });

  test("the device's is bypassed for standards that were read raw, or look it", () => {
    const bypasses = (rig, correctedBy) => needsRawSweeps(calibrate(rig, HF, read(correctedBy)));
    expect([bypasses(perfect, "none"), bypasses(errorBox(), "device")]).toEqual([true, false]);
    expect([bypasses(errorBox(), "unknown"), bypasses(perfect, "unknown")]).toEqual([true, false]);
    expect(bypasses(behindCable(perfect, { lengthM: 10, z0: 75 }), "unknown")).toBe(false);
  });

  test("a bypass that rests on looks alone is said", () => {
    const said = (correctedBy, correction) =>
      wrongAnalyzerWarnings(calibrate(errorBox(), HF, read(correctedBy)), { model: "NanoVNA-H4", correction });
    expect(said("unknown", "on")).toMatchObject([{ code: "device-calibration-bypassed" }]);
    expect([...said("unknown", "off"), ...said("none", "on")]).toEqual([]);
  });
});

test("a calibration of another model is warned of, however the model is spelt", () => {
  const calibration = { ...calibrate(errorBox(), HF), analyzer: "NanoVNA-H4" };
  expect(wrongAnalyzerWarnings(calibration, { model: "NanoVNA H4" })).toEqual([]);
  expect(wrongAnalyzerWarnings(calibration, { model: "NanoVNA-H" })).toMatchObject([{ code: "other-analyzer" }]);
});

test("the simulator's calibration is not applied to a real analyzer", () => {
  const calibration = calibrate(errorBox(), HF, read("none", { simulated: true }));
  const { calibrationName, warnings } = correct(measure(errorBox(), HF, antenna), { calibration });
  expect(calibrationName).toBeUndefined();
  expect(warnings[1].message).toMatch(/made with the simulator/);
});

test("a real analyzer's calibration on the simulator is warned of", () => {
  const calibration = { ...calibrate(errorBox(), HF), analyzer: "NanoVNA-H4" };
  const raw = measure(errorBox(), HF, antenna);
  const { warnings } = correct({ ...raw, origin: { ...raw.origin, simulated: true } }, { calibration });
  expect(warnings).toMatchObject([{ code: "misapplied-calibration" }]);
});

test("a port extension is taken off after the calibration, and the reference changed last", () => {
  const behindAdapter = (hz) => mul(complex(0.2), delayed(1, 2 * 1.5, hz));
  const correction = { calibration: calibrate(errorBox(), HF), extensionS: 1.5e-9, referenceOhms: 75 };
  const { sweep, shack } = correct(measure(errorBox(), HF, behindAdapter), correction);
  expect(pointAt(sweep, 29)).toBeCloseToComplex(0, 0, 9);
  expect(impedanceAtPoint(sweep, 29)).toBeCloseToComplex(75, 0, 6);
  expect(shack).toBeUndefined();
});

test("the shack's sweep is kept when a feedline moves the plane", () => {
  const feedline = libraryFeedline("RG-213", 20);
  const raw = measure(errorBox(), HF, () => complex(0.3));
  const correction = { calibration: calibrate(errorBox(), HF) };
  const { sweep, shack } = correct(raw, { ...correction, feedline: { feedline, mode: "subtract" } });
  expect(worstError(shack, () => complex(0.3))).toBeLessThan(1e-12);
  expect(worstError(sweep, () => complex(0.3))).toBeGreaterThan(0.3);
  expect(correct(raw, { ...correction, feedline: { feedline, mode: "off" } }).shack).toBeUndefined();
});

test("an extension is a delay, or a length with its velocity factor", () => {
  expect(parseExtension("1,5 ns")).toBeCloseTo(1.5e-9, 15);
  expect(parseExtension("-80ps")).toBeCloseTo(-80e-12, 15);
  expect(parseExtension("21cm@0.7")).toBeCloseTo(1.0007e-9, 13);
  expect(() => parseExtension("21cm")).toThrow(/velocity factor/);
  expect(() => parseExtension("2s")).toThrow(/at most 1 µs/);
});
