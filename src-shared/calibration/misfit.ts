import type { AnalyzerInfo } from "../rf/analyzer";
import type { Warning } from "../rf/problem";
import type { Calibration } from "./calibration";
import { looksRaw } from "./rawness";

/** Why a calibration may not belong to the analyzer that it is used with. */
export function wrongAnalyzerWarnings(calibration: Calibration | undefined, analyzer: AnalyzerInfo): Warning[] {
  if (!calibration) return [];
  if (calibration.analyzer && !isSameModel(calibration.analyzer, analyzer.model)) {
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

/** Programs spell one model differently, with or without its family's name. */
function isSameModel(...models: [string, string]): boolean {
  const [a, b] = models.map((model) => model.toLowerCase().replace(/\W/g, ""));
  return a.endsWith(b) || b.endsWith(a);
}
