import { median } from "d3-array";
import type { AnalyzerInfo } from "../rf/analyzer";
import { sampleIndices } from "../rf/phase";
import type { Warning } from "../rf/problem";
import { rhoAt } from "../rf/sweep";
import type { Calibration } from "./calibration";
import { solveCalibration } from "./solution";

const LEAST_RAW_ERROR = 0.05;

/**
 * Most files do not say how their standards were read. A corrected analyzer reads them nearly ideal at its port, so
 * large errors with no cable to explain them are the analyzer's own.
 */
function looksRaw(calibration: Calibration): boolean {
  if (calibration.correctedBy !== "unknown") return false;
  const solution = solveCalibration(calibration);
  const { frequencyHz, directivity, sourceMatch } = solution.terms;
  const error = median(sampleIndices(frequencyHz.length), (i) =>
    Math.max(rhoAt(directivity, i), rhoAt(sourceMatch, i)),
  );
  return (error ?? 0) > LEAST_RAW_ERROR && !solution.isBehindCable;
}

/** Whether the analyzer's own correction must be bypassed for sweeps that this calibration is to correct. */
export function needsRawSweeps(calibration: Calibration | undefined): boolean {
  return calibration !== undefined && (calibration.correctedBy === "none" || looksRaw(calibration));
}

/** Why a calibration may not belong to the analyzer that it is used with. */
export function wrongAnalyzerWarnings(calibration: Calibration | undefined, analyzer: AnalyzerInfo): Warning[] {
  if (!calibration) return [];
  if (!isMadeWith(calibration, analyzer)) {
    const message =
      `The calibration "${calibration.name}" was made with another analyzer (${calibration.analyzer}), ` +
      `so the figures of this ${analyzer.model} are not to be trusted. Choose another calibration, or calibrate again.`;
    return [{ code: "other-analyzer", message }];
  }
  if (analyzer.correction !== "on" || !looksRaw(calibration)) return [];
  const message =
    `The standards of "${calibration.name}" look raw, so the analyzer's own calibration is bypassed. ` +
    "If it was on when they were measured, calibrate again.";
  return [{ code: "device-calibration-bypassed", message }];
}

/** As far as it says. Programs spell one model differently, with or without its family's name. */
export function isMadeWith(calibration: Calibration, { model }: AnalyzerInfo): boolean {
  const [a, b] = [calibration.analyzer ?? model, model].map((name) => name.toLowerCase().replace(/\W/g, ""));
  return a.endsWith(b) || b.endsWith(a);
}
