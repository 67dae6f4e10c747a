import type { Correction } from "../correction/correct";
import { SYSTEM_OHMS } from "../rf/constants";
import { formatFrequency, formatSi, formatSwr } from "../rf/format";
import { swrOf } from "../rf/reflection";
import type { CorrectedBy, Origin } from "../rf/sweep";
import type { Preview } from "./preview";

const WITHOUT_CALIBRATION: Record<CorrectedBy, string> = {
  none: "not calibrated",
  device: "the analyzer's calibration",
  host: "calibrated",
  unknown: "as in the file",
};

export function describeBest({ best, uncalibrated }: Preview): string {
  if (uncalibrated) return "Raw readings, no SWR";
  return best.rho < 1 ? `SWR ${formatSwr(swrOf(best.rho))} at ${formatFrequency(best.frequencyHz)}` : "SWR ∞";
}

export function describeCorrection(correction: Correction, correctedBy: CorrectedBy): string {
  const { calibration, extensionS, feedline, referenceOhms = SYSTEM_OHMS } = correction;
  return [
    calibration ? `calibration “${calibration.name}”` : WITHOUT_CALIBRATION[correctedBy],
    extensionS ? `port extended by ${formatSi(extensionS, "s")}` : [],
    feedline?.mode === "subtract" ? `${feedline.feedline.name} subtracted` : [],
    feedline?.mode === "add" ? `${feedline.feedline.name} added` : [],
    referenceOhms === SYSTEM_OHMS ? [] : `against ${referenceOhms} Ω`,
  ]
    .flat()
    .join(", ");
}

export const describeSource = ({ name, simulated }: Origin): string => (simulated ? `${name} (simulated)` : name);
