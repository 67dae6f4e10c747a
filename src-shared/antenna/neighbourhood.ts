import { stretchWithin, stretchesOf } from "../rf/grid";
import { noiseOf } from "../rf/noise";
import { type Stretch, type Sweep, mapColumns, rhoAt } from "../rf/sweep";

/** Trimming moves a resonance by this factor at most. Any further, and it is a different antenna. */
export const TRIM_REACH = 1.3;

/** An antenna cut from a book is seldom further off than this. */
export const LARGE_CHANGE = 0.08;

/** No analyzer is this noisy: a higher estimate comes from a curve that turns much between points. */
const MOST_NOISE = 0.005;
const NOISE_SAMPLES = 150;

/** A view of some of the points, which copies nothing. */
function partOf(sweep: Sweep, { from, to }: Stretch): Sweep {
  return mapColumns(sweep, (column) => column.subarray(from, to));
}

/** The unbroken run of points around a frequency that the sweep covers. */
export function runAround(sweep: Sweep, frequencyHz: number): Sweep {
  const run = stretchesOf(sweep.frequencyHz).find(({ to }) => sweep.frequencyHz[to - 1] >= frequencyHz);
  return run ? partOf(sweep, run) : sweep;
}

/** The points within a factor of a frequency, and two more on each side for the sake of coarse sweeps. */
export function pointsNear(sweep: Sweep, frequencyHz: number, factor: number): Sweep {
  const { from, to } = stretchWithin(sweep.frequencyHz, {
    startHz: frequencyHz / factor,
    stopHz: frequencyHz * factor,
  });
  return partOf(sweep, { from: Math.max(0, from - 2), to: to + 2 });
}

/** How far apart two frequencies or lengths are, as a share of either. */
export const apart = (a: number, b: number): number => Math.abs(Math.log(a / b));

export const canReach = (fromHz: number, toHz: number): boolean => apart(fromHz, toHz) < Math.log(TRIM_REACH);

/** The points from which trimming could bring a resonance to a frequency. */
export const withinReach = (sweep: Sweep, frequencyHz: number): Sweep =>
  pointsNear(runAround(sweep, frequencyHz), frequencyHz, TRIM_REACH);

/** How much ρ changes for each share of frequency where a loss in proportion to frequency is all that lowers it. */
export const lossSlope = (rho: number): number => Math.abs(rho * Math.log(rho));

/** σ of the noise on each part of Γ, judged in the middle of the sweep. */
export function scatterOf(sweep: Sweep): number {
  const from = Math.max(0, (sweep.re.length - NOISE_SAMPLES) >> 1);
  return Math.min(MOST_NOISE, noiseOf(partOf(sweep, { from, to: from + NOISE_SAMPLES })));
}

export function meanRho(sweep: Sweep, { from, to }: Stretch): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += rhoAt(sweep, i);
  return sum / (to - from);
}

export function rhoRange(sweep: Sweep): { lowest: number; highest: number; lowestIndex: number } {
  let [lowest, highest, lowestIndex] = [Infinity, 0, 0];
  for (let i = 0; i < sweep.re.length; i++) {
    const rho = rhoAt(sweep, i);
    highest = Math.max(highest, rho);
    if (rho < lowest) {
      lowest = rho;
      lowestIndex = i;
    }
  }
  return { lowest, highest, lowestIndex };
}
