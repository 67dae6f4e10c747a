import { least, range } from "d3-array";
import type { Band } from "../rf/bands";
import { wavelengthM } from "../rf/constants";
import type { Dip } from "../rf/dips";
import { covers } from "../rf/grid";
import { summarize } from "../rf/summary";
import { type Sweep, centreOf, contains } from "../rf/sweep";
import { ANTENNA_TYPES, type AntennaType } from "./antenna";
import { apart } from "./neighbourhood";

// Whether a dip belongs to a wire of this type and length, and which other dips move with it.

/** The end effect and a transformer put a wire's nth dip between these shares of n times its lowest. */
const STRETCH = { least: 0.94, most: 1.12, centreFed: 1.07 };

/** Insulation, height and thickness make a plain antenna differ from the book by up to this share. */
const LENGTH_TOLERANCE = 0.15;

/** A dip with a higher SWR serves no band. */
const USEFUL_SWR = 3.5;
/** A dip serves a band if it lies this close to it, before a change or after. */
const NEAR_BAND = 0.04;

/** Which harmonic of a wire's lowest dip this is; 0 for none. */
export function harmonicOf(frequencyHz: number, lowestHz: number, harmonics: "odd" | "all" | undefined): number {
  const n = Math.round(frequencyHz / lowestHz / 1.03);
  const stretch = frequencyHz / (n * lowestHz);
  const exists = n === 1 || harmonics === "all" || (harmonics === "odd" && n % 2 === 1);
  return exists && stretch > STRETCH.least && stretch < (harmonics === "odd" ? STRETCH.centreFed : STRETCH.most)
    ? n
    : 0;
}

/** The length of a plain antenna of this type whose lowest dip this is. */
export const plainLengthM = (type: AntennaType, frequencyHz: number): number =>
  ANTENNA_TYPES[type].wavelengths * wavelengthM(frequencyHz);

/** Which harmonic a dip is, on a plain wire of this length; 0 where no such wire has a dip there. */
export function harmonicByLength(type: AntennaType, lengthM: number, frequencyHz: number): number {
  if (type === "end-fed") {
    // Half waves, with the end effect. A random wire's dips fall between the whole numbers.
    const halfWaves = (2 * lengthM) / wavelengthM(frequencyHz) + 0.04;
    const n = Math.round(halfWaves);
    return Math.abs(halfWaves - n) < 0.08 + 0.04 * n ? n : 0;
  }
  const multiple = lengthM / plainLengthM(type, frequencyHz);
  const n = Math.round(multiple);
  const exists = n % 2 === 1 || ANTENNA_TYPES[type].harmonics === "all";
  return exists && Math.abs(multiple / n - 1) < LENGTH_TOLERANCE ? n : 0;
}

const usefulDips = (sweep: Sweep): Dip[] => summarize(sweep).dips.filter(({ swr }) => swr < USEFUL_SWR);

/** Which harmonic a dip is of the lowest that the sweep shows; 1 where that is not its own. */
export function harmonicBySweep(sweep: Sweep, type: AntennaType, frequencyHz: number): number {
  const lowestHz = usefulDips(sweep).at(0)?.frequencyHz ?? frequencyHz;
  return harmonicOf(frequencyHz, lowestHz, ANTENNA_TYPES[type].harmonics) || 1;
}

/** Whether the sweep bears out that this is the nth dip of one wire: where it reaches the lowest, that is there. */
export function hasFundamental(sweep: Sweep, frequencyHz: number, n: number): boolean {
  const isSwept = [STRETCH.least, STRETCH.most].every((stretch) =>
    covers(sweep.frequencyHz, frequencyHz / n / stretch),
  );
  return (
    n === 1 || !isSwept || summarize(sweep).dips.some((dip) => harmonicOf(frequencyHz, dip.frequencyHz, "all") === n)
  );
}

/** Where a wire's harmonic for the target is now. On a wire far off its length, the nearest dip may be another. */
export function harmonicFor(sweep: Sweep, targetHz: number): number {
  const dips = usefulDips(sweep);
  const multiple = targetHz / (dips.at(0)?.frequencyHz ?? targetHz);
  const isPlain = dips.some(({ frequencyHz }) => apart(frequencyHz, targetHz) < NEAR_BAND);
  return isPlain || multiple < 1.5 ? targetHz : (targetHz * Math.round(multiple)) / multiple;
}

/** Where a change takes the dip that serves another band. */
export interface BandShift {
  readonly band: string;
  readonly fromHz: number;
  readonly toHz: number;
  readonly wasInside: boolean;
  readonly endsInside: boolean;
  /** It was not swept, and follows from the wire's length. */
  readonly isInferred: boolean;
}

export const isLost = ({ wasInside, endsInside }: BandShift): boolean => wasInside && !endsInside;

/** A wire's nth dip, and the ratio by which a change moves it. */
interface Move {
  readonly frequencyHz: number;
  readonly n: number;
  readonly ratio: number;
}

/** Every dip of a plain wire moves by the same ratio. A dip that is no harmonic of it is another wire's, and stays. */
export function otherBands(
  sweep: Sweep,
  type: AntennaType,
  { frequencyHz, n, ratio }: Move,
  bands: readonly Band[],
): BandShift[] {
  const { harmonics } = ANTENNA_TYPES[type];
  const lowestHz =
    usefulDips(sweep).find((dip) => harmonicOf(frequencyHz, dip.frequencyHz, harmonics) === n)?.frequencyHz ??
    frequencyHz / n;
  const measured = usefulDips(sweep)
    .map((dip) => dip.frequencyHz)
    .filter((hz) => harmonicOf(hz, lowestHz, harmonics) > 0);
  const unswept = range(1, n, harmonics === "odd" ? 2 : 1)
    .map((lower) => lower * lowestHz)
    .filter((hz) => !covers(sweep.frequencyHz, hz));
  const others = [...measured, ...unswept].filter((hz) => apart(hz, frequencyHz) > NEAR_BAND);
  return bands.flatMap((band) => {
    const missOf = (hz: number): number =>
      Math.min(apart(hz, centreOf(band)), apart(hz * ratio, centreOf(band))) - apart(band.stopHz, centreOf(band));
    const fromHz = least(others, missOf);
    if (fromHz === undefined || missOf(fromHz) > NEAR_BAND) return [];
    const toHz = fromHz * ratio;
    const [wasInside, endsInside] = [contains(band, fromHz), contains(band, toHz)];
    return { band: band.name, fromHz, toHz, wasInside, endsInside, isInferred: unswept.includes(fromHz) };
  });
}

/** The bands that have a useful dip inside them now. */
export function workingBands(sweep: Sweep, bands: readonly Band[]): Band[] {
  return bands.filter((band) => usefulDips(sweep).some(({ frequencyHz }) => contains(band, frequencyHz)));
}
