import type { Warning } from "../rf/problem";
import { type FrequencyRange, contains } from "../rf/sweep";

// Warnings about a sweep under which advice could be wrong, and is withheld.

/** What is known to be amiss with a sweep. */
export interface SweepDoubts {
  readonly warnings?: readonly Warning[];
  /** Where Feedpoint's calibration cannot vouch for it. */
  readonly doubtful?: readonly FrequencyRange[];
}

/** Beyond the range of a calibration, be it the analyzer's own or Feedpoint's, even the SWR may be far off. */
export function isUncalibratedAt({ warnings = [], doubtful = [] }: SweepDoubts, frequencyHz: number): boolean {
  return warnings.some(({ code, covered }) => {
    if (code === "device-range") return !covered || !contains(covered, frequencyHz);
    return code === "outside-calibration" && doubtful.some((range) => contains(range, frequencyHz));
  });
}

/** The SWR is right then, but no cut or network: those are worked out from the impedance. */
export const hasUnsignedX = ({ warnings = [] }: SweepDoubts): boolean =>
  warnings.some(({ code }) => code === "unsigned-reactance");
