import { type Arc, arcAround, chanceSigmas, crossingWithin, localNoise, qOf } from "./arc";
import { abs } from "./complex";
import { stretchesOf } from "./grid";
import { rhoOfSwr, swrOf } from "./reflection";
import { type FrequencyRange, type Stretch, type Sweep, rhoAt } from "./sweep";

/** A minimum of the SWR with a clear rise on both sides, interpolated where the sweep is fine enough. */
export interface Dip {
  readonly frequencyHz: number;
  readonly swr: number;
  /** Where the SWR is below 2. None if it never is, or if an edge lies beyond the sweep. */
  readonly bandwidth?: FrequencyRange;
  /** The antenna's own Q, from the slope of its impedance. None where the sweep is too coarse to tell. */
  readonly q?: number;
}

const BANDWIDTH_RHO = rhoOfSwr(2);

/** A smaller rise of ρ is ripple, however clean the sweep. */
const LEAST_RISE = 0.02;

/** Above SWR 20 a minimum is of no use to anyone, and a raw sweep is full of them. */
const MOST_RHO = rhoOfSwr(20);

const SEARCH_STEPS = 50;

interface Run {
  readonly sweep: Sweep;
  readonly stretch: Stretch;
  readonly noiseAt: (index: number) => number;
}

export function findDips(sweep: Sweep): Dip[] {
  return stretchesOf(sweep.frequencyHz).flatMap((stretch) => {
    const run = { sweep, stretch, noiseAt: localNoise(sweep, stretch) };
    let matched: Stretch = { from: 0, to: 0 };
    let bandwidth: FrequencyRange | undefined;
    return lowPoints(run).map((index, i, lows): Dip => {
      const bottom = bottomOf(run, index, { from: lows[i - 1] ?? stretch.from, to: lows[i + 1] ?? stretch.to });
      if (rhoAt(sweep, index) >= BANDWIDTH_RHO) return bottom;
      // Dips within one matched range share it, which keeps the work linear.
      if (index >= matched.to) {
        matched = pointsBelow(run, index, BANDWIDTH_RHO + marginAt(run, index), stretch);
        bandwidth = edgesOf(run, matched);
      }
      return { ...bottom, bandwidth };
    });
  });
}

const marginAt = ({ stretch, noiseAt }: Run, index: number): number => chanceSigmas(stretch) * noiseAt(index);

/** The lowest point of each valley of ρ whose sides are higher than noise could make them. */
function lowPoints({ sweep, stretch, noiseAt }: Run): number[] {
  const sigmas = 2 * chanceSigmas(stretch);
  const lows: number[] = [];
  let falling = false;
  let extreme = stretch.from;
  let extremeRho = rhoAt(sweep, extreme);
  for (let i = stretch.from + 1; i < stretch.to; i++) {
    const rho = rhoAt(sweep, i);
    const turn = falling ? rho - extremeRho : extremeRho - rho;
    if (turn >= 0) {
      if (turn < LEAST_RISE || turn < sigmas * noiseAt(i)) continue;
      if (falling && extremeRho < MOST_RHO) lows.push(extreme);
      falling = !falling;
    }
    extreme = i;
    extremeRho = rho;
  }
  return lows;
}

function pointsBelow({ sweep }: Run, index: number, rho: number, limits: Stretch): Stretch {
  let [from, to] = [index, index + 1];
  while (from > limits.from && rhoAt(sweep, from - 1) < rho) from--;
  while (to < limits.to && rhoAt(sweep, to) < rho) to++;
  return { from, to };
}

function bottomOf(run: Run, index: number, limits: Stretch): Dip {
  const { sweep, noiseAt } = run;
  const lowestRho = rhoAt(sweep, index);
  const floor = pointsBelow(run, index, lowestRho + 2 * marginAt(run, index), limits);
  const arc = arcAround(sweep, floor, limits, noiseAt(index));
  if (!arc) return { frequencyHz: sweep.frequencyHz[index], swr: swrOf(lowestRho) };
  const lowHz = sweep.frequencyHz[Math.max(limits.from, floor.from - 1)];
  const frequencyHz = nearestApproachHz(arc, lowHz, sweep.frequencyHz[Math.min(limits.to - 1, floor.to)]);
  return { frequencyHz, swr: swrOf(abs(arc(frequencyHz))), q: qOf(arc, frequencyHz) };
}

function nearestApproachHz(arc: Arc, lowHz: number, highHz: number): number {
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const thirdHz = (highHz - lowHz) / 3;
    if (abs(arc(lowHz + thirdHz)) < abs(arc(highHz - thirdHz))) highHz -= thirdHz;
    else lowHz += thirdHz;
  }
  return (lowHz + highHz) / 2;
}

function edgesOf(run: Run, matched: Stretch): FrequencyRange | undefined {
  if (matched.from === run.stretch.from || matched.to === run.stretch.to) return undefined;
  return { startHz: edgeHz(run, matched.from - 1, 1, matched), stopHz: edgeHz(run, matched.to, -1, matched) };
}

/** The crossing of SWR 2 between a point clearly above it and the next one inward that is below it. */
function edgeHz(run: Run, outside: number, inward: number, matched: Stretch): number {
  const { sweep, stretch, noiseAt } = run;
  let inside = outside + inward;
  while (rhoAt(sweep, inside) >= BANDWIDTH_RHO) inside += inward;
  // The first point below may be so by noise alone, so go as far again.
  const further = Math.max(matched.from, Math.min(matched.to - 1, 2 * inside - outside - inward));
  if (rhoAt(sweep, further) < BANDWIDTH_RHO) inside = further;
  const core = { from: Math.min(outside, inside), to: Math.max(outside, inside) + 1 };
  const fitted = arcAround(sweep, core, stretch, noiseAt(outside));
  return crossingWithin(sweep, core, fitted, (reflection) => abs(reflection) - BANDWIDTH_RHO).frequencyHz;
}
