import { least } from "d3-array";
import type { Band } from "../rf/bands";
import { summarize } from "../rf/summary";
import { type Sweep, centreOf, contains } from "../rf/sweep";
import { apart } from "./neighbourhood";
import type { TunedPoint } from "./reading";

/** Where a cut takes the dip that serves another band. */
export interface BandShift {
  readonly band: string;
  readonly fromHz: number;
  readonly toHz: number;
  readonly wasInside: boolean;
  readonly endsInside: boolean;
}

/** A dip with a higher SWR serves no band. */
const USEFUL_SWR = 3.5;

/** A dip serves a band if it lies this close to it, before the cut or after. */
const NEAR_BAND = 0.04;

/** Every resonance of a plain wire moves by the same ratio. Coils and traps break that rule. */
export function otherBands(sweep: Sweep, reading: TunedPoint, targetHz: number, bands: readonly Band[]): BandShift[] {
  const ratio = targetHz / reading.frequencyHz;
  const dips = summarize(sweep).dips.filter(
    ({ frequencyHz, swr }) => swr < USEFUL_SWR && apart(frequencyHz, reading.frequencyHz) > NEAR_BAND,
  );
  return bands.flatMap((band) => {
    const missOf = (frequencyHz: number): number =>
      Math.min(apart(frequencyHz, centreOf(band)), apart(frequencyHz * ratio, centreOf(band))) -
      apart(band.stopHz, centreOf(band));
    const fromHz = least(dips, ({ frequencyHz }) => missOf(frequencyHz))?.frequencyHz;
    if (fromHz === undefined || missOf(fromHz) > NEAR_BAND || contains(band, targetHz)) return [];
    const toHz = fromHz * ratio;
    return { band: band.name, fromHz, toHz, wasInside: contains(band, fromHz), endsInside: contains(band, toHz) };
  });
}

/** "40 m and 15 m", or nothing where every band that has its dip keeps it. */
export function bandsLost(shifts: readonly BandShift[]): string {
  const lost = shifts.filter(({ wasInside, endsInside }) => wasInside && !endsInside).map(({ band }) => band);
  return [lost.slice(0, -1).join(", "), lost.at(-1)].filter(Boolean).join(" and ");
}
