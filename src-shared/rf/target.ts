import { least } from "d3-array";
import { type Band, bandsWithin } from "./bands";
import { type FrequencyRange, centreOf, contains } from "./sweep";

/** An antenna that is this far off is still being tuned to its target, even if the sweep has left the target behind. */
const NEAR = 0.08;

/** The target, if it is near one of the ranges; or else the middle of their band that is nearest to `hintHz`. */
export function targetNear(
  ranges: readonly FrequencyRange[],
  targetHz: number,
  bands: readonly Band[],
  hintHz = centreOf(ranges[0]),
): number {
  if (ranges.some(({ startHz, stopHz }) => targetHz > startHz * (1 - NEAR) && targetHz < stopHz * (1 + NEAR))) {
    return targetHz;
  }
  const middles = ranges.flatMap((range) =>
    bandsWithin(bands, range)
      .map(middleOf)
      .filter((middleHz) => contains(range, middleHz)),
  );
  return least(middles, (middleHz) => Math.abs(middleHz - hintHz)) ?? Math.round(hintHz);
}

/** To the kilohertz. */
export const middleOf = (band: FrequencyRange): number => Math.round(centreOf(band) / 1000) * 1000;
