import { median } from "d3-array";
import { sampleIndices } from "../rf/phase";
import { rhoAt } from "../rf/sweep";
import type { Calibration } from "./calibration";
import { solveCalibration } from "./solution";

const LEAST_RAW_ERROR = 0.05;

/**
 * Most files do not say how their standards were read. A corrected analyzer reads them nearly ideal at its port, so
 * large errors with no cable to explain them are the analyzer's own.
 */
export function looksRaw(calibration: Calibration): boolean {
  if (calibration.correctedBy !== "unknown") return false;
  const solution = solveCalibration(calibration);
  const { frequencyHz, directivity, sourceMatch } = solution.terms;
  const error = median(sampleIndices(frequencyHz.length), (i) =>
    Math.max(rhoAt(directivity, i), rhoAt(sourceMatch, i)),
  );
  return (error ?? 0) > LEAST_RAW_ERROR && !solution.isBehindCable;
}
