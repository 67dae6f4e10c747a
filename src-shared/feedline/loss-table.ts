import { type Band, bandsWithin } from "../rf/bands";
import { METRES_PER_FOOT } from "../rf/constants";
import { type Units, formatDb, formatFrequency, formatNumber, formatWatts } from "../rf/format";
import { powerRatioOf } from "../rf/reflection";
import { type FrequencyRange, centreOf } from "../rf/sweep";

/** The length that data sheets give loss for. */
export const HUNDRED = {
  metric: { name: "100 m", metres: 100 },
  imperial: { name: "100 ft", metres: 100 * METRES_PER_FOOT },
} as const;

interface LossRow {
  readonly band?: string;
  readonly frequencyHz: number;
  readonly lossDb: number;
}

/** The middle of each band, as far as it was measured; where the range holds none, its own middle. */
export function lossByBand(
  range: FrequencyRange,
  bands: readonly Band[],
  lossDbAt: (frequencyHz: number) => number,
): LossRow[] {
  const places = bandsWithin(bands, range).map(({ name, startHz, stopHz }) => ({
    band: name,
    frequencyHz: centreOf({ startHz: Math.max(startHz, range.startHz), stopHz: Math.min(stopHz, range.stopHz) }),
  }));
  return (places.length > 0 ? places : [{ frequencyHz: centreOf(range) }]).map((place) => ({
    ...place,
    lossDb: lossDbAt(place.frequencyHz),
  }));
}

export function wattsArriving(powerW: number, lossDb: number): number {
  return powerW / powerRatioOf(lossDb);
}

/** "Of 100 W on 20 m, 82 W reach the antenna." It is the matched loss: a high SWR costs more. */
export function describeDelivery({ band, frequencyHz, lossDb }: LossRow, powerW: number): string {
  const place = band ? `on ${band}` : `at ${formatFrequency(frequencyHz)}`;
  return `Of ${powerW} W ${place}, ${formatNumber(wattsArriving(powerW, lossDb), 2)} W reach the antenna.`;
}

/** A heading and a line of cells for each row: loss in dB, for each 100 m or 100 ft, and in watts. */
export function lossCells(
  rows: readonly LossRow[],
  { lengthM, powerW, units }: { lengthM?: number; powerW: number; units: Units },
): string[][] {
  const hundred = HUNDRED[units];
  return [
    ["Band", "Frequency", "Loss", ...(lengthM ? [`Per ${hundred.name}`] : []), `Lost of ${powerW} W`],
    ...rows.map(({ band = "", frequencyHz, lossDb }) => [
      band,
      formatFrequency(frequencyHz),
      formatDb(lossDb),
      ...(lengthM ? [formatDb((lossDb * hundred.metres) / lengthM)] : []),
      formatWatts(powerW - wattsArriving(powerW, lossDb)),
    ]),
  ];
}
