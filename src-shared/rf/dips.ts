import { type Arc, arcAround, chanceSigmas, crossingWithin, isSpike, localNoise, nearestApproachHz, qOf } from "./arc";
import { abs } from "./complex";
import { fitDelayedArc, undelayed } from "./delayed-arc";
import { stretchesOf } from "./grid";
import { rhoOfSwr, swrOf } from "./reflection";
import { type FrequencyRange, type Stretch, type Sweep, rhoAt, slice } from "./sweep";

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
export const POOREST_DIP_RHO = rhoOfSwr(20);

/** The bottom of a dip is fitted up to this many σ above its lowest point. */
const BOWL_SIGMAS = 25;
const FEWEST_BOWL_POINTS = 7;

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

/** The bottom of the curve around one low point of an unbroken sweep, however little its sides rise. */
export function dipAround(sweep: Sweep, index: number): Dip {
  const stretch = { from: 0, to: sweep.re.length };
  return bottomOf({ sweep, stretch, noiseAt: localNoise(sweep, stretch) }, index, stretch);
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
      if (falling && extremeRho < POOREST_DIP_RHO && !isLoneLow(sweep, extreme)) lows.push(extreme);
      falling = !falling;
    }
    extreme = i;
    extremeRho = rho;
  }
  return lows;
}

function isLoneLow(sweep: Sweep, index: number): boolean {
  return isSpike(sweep, index) && rhoAt(sweep, index - 1) - rhoAt(sweep, index) > LEAST_RISE;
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
  const highHz = sweep.frequencyHz[Math.min(limits.to - 1, floor.to)];
  const vertex = vertexHz(sweep, pointsBelow(run, index, lowestRho + BOWL_SIGMAS * noiseAt(index), limits));
  const isVertex = vertex > lowHz && vertex < highHz;
  const bottom = (isVertex ? undefined : arcBehindCable(run, index)) ?? arc;
  const frequencyHz = isVertex ? vertex : nearestApproachHz(bottom, lowHz, highHz);
  return { frequencyHz, swr: swrOf(abs(bottom(frequencyHz))), q: qOf(arc, frequencyHz) };
}

/** Between the points of a coarse sweep a cable turns the curve too far for a plain arc to place the dip well. */
function arcBehindCable({ sweep, stretch }: Run, index: number): Arc | undefined {
  const [from, to] = [index - 2, index + 3];
  if (from < stretch.from || to > stretch.to) return undefined;
  const fit = fitDelayedArc(slice(sweep, { from, to }), sweep.frequencyHz[index]);
  return fit.residual < LEAST_RISE / 4 ? undelayed(fit) : undefined;
}

/**
 * The vertex of a parabola fitted to ρ², or NaN where the points are too few. Magnitudes place a dip better than the
 * arc does, because a long cable can fold the curve back on itself there.
 */
function vertexHz({ frequencyHz, re, im }: Sweep, { from, to }: Stretch): number {
  const count = to - from;
  if (count < FEWEST_BOWL_POINTS) return NaN;
  let meanHz = 0;
  for (let i = from; i < to; i++) meanHz += frequencyHz[i] / count;
  let [x2, x3, x4, y, xy, x2y] = [0, 0, 0, 0, 0, 0];
  for (let i = from; i < to; i++) {
    const x = frequencyHz[i] - meanHz;
    const power = re[i] * re[i] + im[i] * im[i];
    x2 += x * x;
    x3 += x * x * x;
    x4 += x * x * x * x;
    y += power;
    xy += x * power;
    x2y += x * x * power;
  }
  const curvature = (x2y - (x2 * y) / count - (x3 * xy) / x2) / (x4 - (x2 * x2) / count - (x3 * x3) / x2);
  return meanHz - (xy - curvature * x3) / x2 / (2 * curvature);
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
