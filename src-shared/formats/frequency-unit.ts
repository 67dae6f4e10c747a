import { extent, median } from "d3-array";
import { bandAt, bandsOf } from "../rf/bands";
import { Problem } from "../rf/problem";
import { type DecimalMark, decimalMarksOf, isNumber, numberOf, readsTwoWays } from "./text/cells";
import type { TextFile } from "./text/file";

export const FREQUENCY_UNITS = ["Hz", "kHz", "MHz", "GHz"] as const;
export type FrequencyUnit = (typeof FREQUENCY_UNITS)[number];

/** Beyond that of any amateur's analyzer. */
const REACH_HZ = 6.5e9;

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

/** No antenna analyzer's sweep ends below this. */
const LEAST_STOP_KHZ = 100;

/**
 * The decimal mark of a column of frequencies, given that of the other columns. People type 3.600 MHz beside 45,5 Ω,
 * and spreadsheets write 14.000 kHz beside it, so the others cannot decide alone.
 */
export function markOfFrequencies(
  column: readonly string[],
  others: DecimalMark | undefined,
  unit: FrequencyUnit | undefined,
): DecimalMark | undefined {
  const cells = column.filter(isNumber);
  const doubtful = cells.find(readsTwoWays);
  const [own] = decimalMarksOf(cells.map((cell) => [cell]));
  if (!doubtful || own) return own ?? others;
  const [asDecimals, asThousands] = doubtful.includes(".") ? ([".", ","] as const) : ([",", "."] as const);
  if (others === asDecimals) return others;

  const valuesAs = (mark: DecimalMark): number[] => cells.map((cell) => numberOf(cell, mark));
  const ratioAs = (mark: DecimalMark): number => {
    const [lowest = 1, highest = 1] = extent(valuesAs(mark).filter(Boolean));
    return highest / lowest;
  };
  // Whole numbers among them tell: 1.000 follows 950, and 7.100 follows 7.
  if (!cells.every(readsTwoWays)) return ratioAs(asThousands) < ratioAs(asDecimals) ? asThousands : asDecimals;
  if (!unit) return others;
  if (unit === "Hz") return others ?? asThousands;
  const isInBandAs = (mark: DecimalMark): boolean =>
    bandAt(bandsOf(2), toHertz(median(valuesAs(mark)) ?? 0, unit)) !== undefined;
  if (isInBandAs(asDecimals)) return asDecimals;
  if (unit !== "kHz") return others && isInBandAs(asThousands) ? asThousands : asDecimals;
  const isTooLow = valuesAs(asDecimals).every((kilohertz) => kilohertz < LEAST_STOP_KHZ);
  return isTooLow || isInBandAs(asThousands) ? asThousands : others;
}
