import { range } from "d3-array";
import { surroundings } from "../rf/bands";
import { abs } from "../rf/complex";
import { stretchWithin, stretchesOf } from "../rf/grid";
import { interpolate } from "../rf/interpolate";
import { noiseOf } from "../rf/noise";
import { onceEach } from "../rf/once-each";
import { type FrequencyRange, type Stretch, type Sweep, mapColumns, rangeOf, rhoAt } from "../rf/sweep";

// The part of a sweep around one frequency.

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

const runsOf = onceEach((sweep: Sweep) => stretchesOf(sweep.frequencyHz).map((run) => partOf(sweep, run)));

/** The unbroken run of points around a frequency that the sweep covers. */
export function runAround(sweep: Sweep, frequencyHz: number): Sweep {
  return runsOf(sweep).find((run) => rangeOf(run).stopHz >= frequencyHz) ?? sweep;
}

/** The unbroken points within a factor of a frequency, and two more on each side for the sake of coarse sweeps. */
export function pointsNear(sweep: Sweep, frequencyHz: number, factor = TRIM_REACH): Sweep {
  const run = runAround(sweep, frequencyHz);
  const { from, to } = stretchWithin(run.frequencyHz, { startHz: frequencyHz / factor, stopHz: frequencyHz * factor });
  return partOf(run, { from: Math.max(0, from - 2), to: to + 2 });
}

/** How far apart two frequencies or lengths are, as a share of either. */
export const apart = (a: number, b: number): number => Math.abs(Math.log(a / b));

export const canReach = (fromHz: number, toHz: number): boolean => apart(fromHz, toHz) < Math.log(TRIM_REACH);

/** A range that keeps the target in sight and reaches a good way further, to one side or to both. */
export function widened(sweep: Sweep, targetHz: number, side?: "below" | "above"): FrequencyRange {
  const { startHz, stopHz } = rangeOf(runAround(sweep, targetHz));
  const wider = surroundings({ startHz: startHz / (1 + LARGE_CHANGE), stopHz: stopHz * (1 + LARGE_CHANGE) });
  return { startHz: side === "above" ? startHz : wider.startHz, stopHz: side === "below" ? stopHz : wider.stopHz };
}

/** How much ρ changes for each share of frequency where a loss in proportion to frequency is all that lowers it. */
export const lossSlope = (rho: number): number => Math.abs(rho * Math.log(rho));

/** σ of the noise on each part of Γ, judged in the middle of the sweep. */
export function scatterOf(sweep: Sweep): number {
  const from = Math.max(0, (sweep.re.length - NOISE_SAMPLES) >> 1);
  return Math.min(MOST_NOISE, noiseOf(partOf(sweep, { from, to: from + NOISE_SAMPLES })));
}

/** The mean of ρ in each of a few equal runs of points, which leaves little noise. */
export function rhoLevels(sweep: Sweep, count: number): number[] {
  const points = sweep.re.length;
  const runs = Math.min(count, points);
  return range(runs).map((run) => {
    const [from, to] = [run, run + 1].map((edge) => Math.round((edge * points) / runs));
    let sum = 0;
    for (let i = from; i < to; i++) sum += rhoAt(sweep, i);
    return sum / (to - from);
  });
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

/** ρ between the points. Beyond the sweep, that of its end. */
export const rhoAtHz = (sweep: Sweep, frequencyHz: number): number =>
  abs(interpolate(sweep.frequencyHz, sweep, frequencyHz));
