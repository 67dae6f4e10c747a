import { Problem } from "../rf/problem";
import type { TextFile } from "./text/file";

export const FREQUENCY_UNITS = ["Hz", "kHz", "MHz", "GHz"] as const;
export type FrequencyUnit = (typeof FREQUENCY_UNITS)[number];

/** Beyond that of any amateur's analyzer. */
export const REACH_HZ = 6.5e9;

/** In kilohertz, a larger number would be out of reach. */
export const ONLY_HERTZ_ABOVE = REACH_HZ / 1e3;

const HERTZ: Record<FrequencyUnit, number> = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 };

/** In any letter case: no analyzer measures in millihertz. */
export function unitNamed(word: string): FrequencyUnit | undefined {
  return FREQUENCY_UNITS.find((unit) => unit.toLowerCase() === word.toLowerCase());
}

/** Rounding to the millihertz makes 7.1 MHz exactly 7100000. */
export function toHertz(frequency: number, unit: FrequencyUnit): number {
  return unit === "Hz" ? frequency : Math.round(frequency * HERTZ[unit] * 1000) / 1000;
}

export function ambiguousUnit(file: TextFile, example: number): Problem {
  return new Problem(
    "ambiguous-unit",
    `${file.name} does not name the unit of its frequencies: ${example} may be in Hz, kHz, MHz or GHz. ` +
      `Name it in the header, or choose it (on the command line, with --frequency-unit).`,
  );
}
