import { type Band, bandAt, middleOf } from "../rf/bands";
import { NO_VALUE, formatFrequency, formatSi } from "../rf/format";
import { covers } from "../rf/grid";
import type { Warning } from "../rf/problem";
import type { PartQuestion } from "./part";

// Figures of parts are good to a few percent, and are worded no finer.

/** "8.15 MHz" */
export const roughFrequency = (frequencyHz: number): string => formatSi(frequencyHz, "Hz");

/** "4.7 kΩ" */
export const roughOhms = (ohms: number): string =>
  Math.abs(ohms) < 1 ? `${ohms.toFixed(1).replace("-", "−")} Ω` : formatSi(ohms, "Ω", 2);

/** To two digits: "87", "180". */
export const roughQ = (q: number): string => String(Number(q.toPrecision(2))).replace("-", "−");

export const orNoValue = (value: number | undefined, format: (value: number) => string): string =>
  value === undefined ? NO_VALUE : format(value);

/** "on 40 m", or "at 9.00 MHz" outside the bands. */
export function whereOnTheDial(bands: readonly Band[], frequencyHz: number): string {
  const band = bandAt(bands, frequencyHz);
  return band ? `on ${band.name}` : `at ${roughFrequency(frequencyHz)}`;
}

/** One warning for all the frequencies at which a figure is left out; none where there are none. */
export function unresolvedAt(frequenciesHz: readonly number[], code: string, reason: string): Warning[] {
  if (frequenciesHz.length === 0) return [];
  return [{ code, message: `At ${frequenciesHz.map((hz) => formatFrequency(hz)).join(", ")} ${reason}` }];
}

/** A frequency that has a row in a part's table. */
export interface TableSpot {
  readonly label: string;
  readonly frequencyHz: number;
}

export const spotAt = (frequencyHz: number): TableSpot => ({ label: formatFrequency(frequencyHz), frequencyHz });

/** The middle of each band that was swept. */
export function bandSpotsOf({ sweep, bands }: PartQuestion): TableSpot[] {
  return bands
    .map((band) => ({ label: band.name, frequencyHz: middleOf(band) }))
    .filter(({ frequencyHz }) => covers(sweep.frequencyHz, frequencyHz));
}
