import { bisectLeft, bisectRight, greatest, least, median, range, sort } from "d3-array";
import { abs, mul, polar, sub } from "./complex";
import { findDips } from "./dips";
import { nearestIndex } from "./grid";
import { noiseOf, roughnessAt } from "./noise";
import { TURN } from "./phase";
import type { Segment } from "./plan";
import { type Curve, type FrequencyRange, type Sweep, columnOf, pointAt, rangeOf } from "./sweep";

// Adaptive sampling: where a sweep needs more points, and the even scan that gives them.
//
// A resonance is a pole of Γ, and a pole's tails fall off only as 1/Δf. So even one that is far narrower than a step
// bends the curve at the points beside it, long before it shows in the SWR. Noise and a cable make a curve rough too,
// but everywhere alike: only what stands out from its surroundings is followed.

/** A scan cuts each step into this many. Steps side by side never differ by much more, so none looks like a gap. */
const SUBDIVISION = 5;

/** Where the curve is no rougher than this, a cubic follows it to within 0.0005 of Γ. */
const SMOOTH = 0.002;

/** With steps of Γ this small at the bottom of a dip, its best point is within 1.5 % of its SWR. */
const BOTTOM_STEP = 0.015;

/** Noise exceeds its median by this factor once in a million points. */
const STANDS_OUT = 4.5;

/** The points on each side that show how rough the curve usually is. */
const SURROUNDINGS = 12;

/** No analyzer is this noisy: a curve that is rougher all along has too few points all along. */
const MOST_NOISE = 0.03;

/** Steps within this factor of each other are of one scan. */
const ALIKE = 1.25;

export interface Unresolved {
  /** Where the curve turns faster than its points can follow, the worst first. */
  readonly bends: readonly FrequencyRange[];
  /** The bottoms of dips that lie between their points, the deepest first. */
  readonly dips: readonly FrequencyRange[];
}

/** `delayS` is the round trip of any cable, whose steady turning is no reason for more points. */
export function unresolvedIn(sweep: Sweep, delayS: number): Unresolved {
  const { frequencyHz: grid } = sweep;
  // So few points cannot tell noise from a bend, and all of them are cheap to subdivide.
  if (grid.length <= 2 * SURROUNDINGS) return { bends: grid.length > 1 ? [rangeOf(sweep)] : [], dips: [] };
  const curve = least([sweep, turnedBack(sweep, delayS)], (candidate) => noiseOf(candidate)) ?? sweep;
  const roughness = grid.map((_, i) => roughnessAt(curve, Math.max(2, Math.min(grid.length - 3, i))));
  const usualAround = (i: number): number =>
    Math.min(MOST_NOISE, median(roughness.subarray(Math.max(0, i - SURROUNDINGS), i + SURROUNDINGS + 1)) ?? 0);
  const exceeds = (size: number, floor: number, i: number): boolean =>
    size > floor && size > STANDS_OUT * usualAround(i);

  const isBent = (i: number): boolean => exceeds(Math.min(roughness[i], roughness[i + 1]), SMOOTH, i);
  const errorArea = (i: number): number => (roughness[i] * (grid[i + 1] - grid[i])) / grid[i];
  const bends = sort(runsOf(range(grid.length - 1).filter(isBent)), (run) => -Math.max(...run.map(errorArea)));

  const isLong = (i: number): boolean => exceeds(abs(sub(pointAt(curve, i + 1), pointAt(curve, i))), BOTTOM_STEP, i);
  const dips = sort(findDips(sweep), (dip) => dip.swr)
    .map((dip) => Math.max(1, Math.min(grid.length - 2, nearestIndex(grid, dip.frequencyHz))))
    .map((bottom) => [bottom - 1, bottom])
    .filter((steps) => steps.some(isLong));

  const spanOf = (steps: number[]): FrequencyRange => ({
    startHz: grid[steps[0]],
    stopHz: grid[steps[0] + steps.length],
  });
  return { bends: bends.map(spanOf), dips: dips.map(spanOf) };
}

/** The scan that subdivides the longest steps within `span`; or first a much longer one beside them. */
export function scanWithin(grid: Float64Array, span: FrequencyRange): Segment {
  const stepAfter = (i: number): number => grid[i + 1] - grid[i];
  const [first, last] = [bisectLeft(grid, span.startHz), bisectRight(grid, span.stopHz) - 1];
  const longest = greatest(range(first, last), stepAfter) ?? first;
  const isAlike = (i: number): boolean => i >= first && i < last && ALIKE * stepAfter(i) > stepAfter(longest);
  let [from, to] = [longest, longest + 1];
  while (isAlike(from - 1)) from--;
  while (isAlike(to)) to++;
  const coarser = [from - 1, to].find((i) => stepAfter(i) > 2 * stepAfter(longest));
  if (coarser !== undefined) return scanWithin(grid, { startHz: grid[coarser], stopHz: grid[coarser + 1] });
  return { startHz: grid[from], stopHz: grid[to], points: SUBDIVISION * (to - from) + 1 };
}

function turnedBack(curve: Curve, delayS: number): Curve {
  const { frequencyHz } = curve;
  const turned = columnOf(frequencyHz.length, (i) => mul(pointAt(curve, i), polar(1, TURN * frequencyHz[i] * delayS)));
  return { frequencyHz, ...turned };
}

/** Rising indices, grouped where they follow one another. */
function runsOf(indices: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const [place, index] of indices.entries()) {
    if (indices[place - 1] === index - 1) runs[runs.length - 1].push(index);
    else runs.push([index]);
  }
  return runs;
}
