import { summarize } from "../rf/summary";
import type { Sweep } from "../rf/sweep";
import { apart } from "./neighbourhood";

/** A dip with a higher SWR is not taken for an antenna's lowest band. */
const USEFUL_SWR = 3;

/** A dip this near the target is the one that is meant, whatever its number. */
const PLAINLY_MEANT = 0.04;

/** How many times the lowest dip in the sweep goes into a frequency: 1 where there is none below. */
export function multipleOf(sweep: Sweep, frequencyHz: number): number {
  const lowest = summarize(sweep).dips.find(({ swr }) => swr < USEFUL_SWR);
  return Math.max(1, frequencyHz / (lowest?.frequencyHz ?? frequencyHz));
}

/** Where an end-fed's harmonic for the target is now. On a wire far off its length, the nearest dip may be another. */
export function harmonicFor(sweep: Sweep, targetHz: number): number {
  const multiple = multipleOf(sweep, targetHz);
  const isPlain = summarize(sweep).dips.some(({ frequencyHz }) => apart(frequencyHz, targetHz) < PLAINLY_MEANT);
  return isPlain || multiple < 1.5 ? targetHz : (targetHz * Math.round(multiple)) / multiple;
}
