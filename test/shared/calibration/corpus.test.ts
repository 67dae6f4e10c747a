import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { importCalibration } from "#shared/calibration/import";
import { makeCalibration } from "#shared/calibration/make";
import { solveCalibration } from "#shared/calibration/solution";
import { correct } from "#shared/correction/correct";
import { readSweep } from "#shared/formats/read";
import { complex } from "#shared/rf/complex";
import { nearestIndex } from "#shared/rf/grid";
import { pointAt, rangeOf, sweepOf } from "#shared/rf/sweep";
import { corpus, hasReference, reference } from "#test/support/folders";
import { codesOf } from "./rigs";

const bytesOf = (file) => readFileSync(reference("corpus", file));
const sweepIn = (file) => readSweep(bytesOf(file), file).sweep;

describe.runIf(hasReference)("the corpus, to 1e-6", () => {
  test.each(corpus.filter(({ calibration }) => calibration?.role === "dut"))("$file", ({ file, calibration: set }) => {
    const made = makeCalibration(
      { short: sweepIn(set.short), open: sweepIn(set.open), load: sweepIn(set.load) },
      { name: "" },
    );
    const { sweep, warnings } = correct(sweepIn(file), made);
    expect([...made.warnings, ...warnings]).toEqual([]);
    for (const { frequencyHz, s11 } of set.corrected) {
      expect(pointAt(sweep, nearestIndex(sweep.frequencyHz, frequencyHz))).toBeCloseToComplex(...s11, 6);
    }
  });

  test.each(corpus.filter(({ kind }) => kind === "cal-file"))("$file", ({ file, expect: known }) => {
    const { calibration, warnings } = importCalibration(bytesOf(file), file);
    const { terms } = solveCalibration(calibration);
    expect(rangeOf(terms)).toEqual({ startHz: known.startHz, stopHz: known.stopHz });
    expect(terms.frequencyHz).toHaveLength(known.points);
    expect(Object.values(calibration.readings).filter(Boolean)).toHaveLength(known.standards.length);

    const raw = sweepOf(
      Float64Array.from(known.at, ({ frequencyHz }) => frequencyHz),
      () => complex(...known.rawS11),
    );
    const result = correct(raw, { calibration });
    expect([...warnings, ...codesOf(result)]).toEqual(file.includes("bad-load") ? ["same-standard"] : []);
    for (const [i, at] of known.at.entries()) {
      const index = nearestIndex(terms.frequencyHz, at.frequencyHz);
      expect(pointAt(terms.directivity, index)).toBeCloseToComplex(...at.directivity, 6);
      expect(pointAt(terms.sourceMatch, index)).toBeCloseToComplex(...at.sourceMatch, 6);
      expect(pointAt(terms.tracking, index)).toBeCloseToComplex(...at.reflectionTracking, 6);
      expect(pointAt(result.sweep, i)).toBeCloseToComplex(...at.corrected, 6);
    }
  });
});
