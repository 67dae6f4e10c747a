import type { Complex } from "../rf/complex";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { nearestTo, resonanceNear, summarize } from "../rf/summary";
import { type Sweep, renormalize } from "../rf/sweep";

/** What tells two sweeps of an antenna apart. What a sweep does not show is NaN, and so is any difference from it. */
export interface KeyFigures {
  /** X = 0, at the dip nearest to the frequency of interest. */
  readonly resonanceHz: number;
  /** Of that dip or, without a dip, the best point. */
  readonly leastSwr: number;
  readonly leastSwrHz: number;
  /** That dip's 2:1 bandwidth. */
  readonly bandwidthHz: number;
  /** At the frequency of interest. */
  readonly swr: number;
  readonly resistanceOhms: number;
  readonly reactanceOhms: number;
}

const UNKNOWN: Complex = { re: NaN, im: NaN };

/** The SWR of sweeps that were kept for different system impedances is comparable only against one of them. */
export function keyFiguresOf(kept: Sweep, atHz: number, referenceOhms: number): KeyFigures {
  const sweep = renormalize(kept, referenceOhms);
  const { dips, minSwr } = summarize(sweep);
  const dip = nearestTo(dips, atHz);
  const best = dip ?? minSwr;
  const { swr = NaN, impedance = UNKNOWN } = covers(sweep.frequencyHz, atHz) ? figuresAt(sweep, atHz) : {};
  return {
    resonanceHz: resonanceNear(sweep, atHz)?.frequencyHz ?? NaN,
    leastSwr: best?.swr ?? NaN,
    leastSwrHz: best?.frequencyHz ?? NaN,
    bandwidthHz: dip?.bandwidth ? dip.bandwidth.stopHz - dip.bandwidth.startHz : NaN,
    swr,
    resistanceOhms: impedance.re,
    reactanceOhms: impedance.im,
  };
}

/** The target where the sweep reaches it; otherwise where the antenna works best, which is what the sweep is about. */
export function frequencyOfInterest(sweep: Sweep, targetHz: number | undefined): number {
  if (targetHz !== undefined && covers(sweep.frequencyHz, targetHz)) return targetHz;
  return summarize(sweep).minSwr?.frequencyHz ?? sweep.frequencyHz[0];
}
