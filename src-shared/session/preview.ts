import { type FrequencyRange, type Sweep, rangeOf, rhoAt } from "../rf/sweep";

const OUTLINE_POINTS = 48;

/** Enough of a sweep for a thumbnail and its caption. It holds ρ, which unlike the SWR is always finite. */
export interface Preview extends FrequencyRange {
  readonly best: { readonly frequencyHz: number; readonly rho: number };
  /** The least ρ in each of a few equal runs of points, so that no dip falls between them. */
  readonly outline: readonly number[];
  readonly simulated: boolean;
  /** Nothing has corrected the readings, so they are no SWR yet. */
  readonly uncalibrated: boolean;
}

export function previewOf(sweep: Sweep): Preview {
  const points = sweep.re.length;
  const outline = Array.from({ length: Math.min(points, OUTLINE_POINTS) }, () => 1);
  let best = 0;
  for (let i = 0; i < points; i++) {
    const run = Math.floor((i * outline.length) / points);
    outline[run] = Math.min(outline[run], Math.round(rhoAt(sweep, i) * 1000) / 1000);
    if (rhoAt(sweep, i) < rhoAt(sweep, best)) best = i;
  }
  return {
    ...rangeOf(sweep),
    best: { frequencyHz: sweep.frequencyHz[best], rho: Math.min(1, rhoAt(sweep, best)) },
    outline,
    simulated: sweep.origin.simulated ?? false,
    uncalibrated: sweep.origin.correctedBy === "none",
  };
}
