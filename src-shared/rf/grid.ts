import { bisectCenter, bisectLeft, bisectRight } from "d3-array";
import type { FrequencyRange, Stretch } from "./sweep";

/** A step this many times longer than those on both sides of it leaps between two bands of one run. */
const GAP_RATIO = 12;

export function evenGrid({ startHz, stopHz }: FrequencyRange, points: number): Float64Array {
  return Float64Array.from({ length: points }, (_, i) => startHz + ((stopHz - startHz) * i) / (points - 1));
}

export function nearestIndex(grid: Float64Array, frequencyHz: number): number {
  return bisectCenter(grid, frequencyHz);
}

export function stretchWithin(grid: Float64Array, range: FrequencyRange): Stretch {
  return { from: bisectLeft(grid, range.startHz), to: bisectRight(grid, range.stopHz) };
}

/** Whether nothing was measured between this point and the next. Nothing is drawn or interpolated across a gap. */
export function gapFollows(grid: Float64Array, index: number): boolean {
  if (index < 1 || index + 2 >= grid.length) return false;
  const neighbouringStep = Math.max(grid[index] - grid[index - 1], grid[index + 2] - grid[index + 1]);
  return grid[index + 1] - grid[index] > GAP_RATIO * neighbouringStep;
}

/** The runs of points between gaps: one for an ordinary sweep, one a band for a run over several bands. */
export function stretchesOf(grid: Float64Array): Stretch[] {
  const stretches: Stretch[] = [];
  let from = 0;
  for (let i = 0; i < grid.length; i++) {
    if (i < grid.length - 1 && !gapFollows(grid, i)) continue;
    stretches.push({ from, to: i + 1 });
    from = i + 1;
  }
  return stretches;
}

/** Whether a frequency lies among measured points: inside the range, and not in a gap. */
export function covers(grid: Float64Array, frequencyHz: number): boolean {
  const below = bisectRight(grid, frequencyHz) - 1;
  if (below < 0) return false;
  return grid[below] === frequencyHz || (below < grid.length - 1 && !gapFollows(grid, below));
}

/** Whether the steps grow with the frequency. It goes by the longest ones, which refining leaves as they were. */
export function isLogarithmic(grid: Float64Array): boolean {
  const [startHz, stopHz] = [grid[0], grid[grid.length - 1]];
  const third = Math.cbrt(stopHz / startHz);
  let [lowStepHz, highStepHz] = [0, 0];
  for (let i = 0; i + 1 < grid.length; i++) {
    if (gapFollows(grid, i)) return false;
    if (grid[i] < startHz * third) lowStepHz = Math.max(lowStepHz, grid[i + 1] - grid[i]);
    if (grid[i + 1] > stopHz / third) highStepHz = Math.max(highStepHz, grid[i + 1] - grid[i]);
  }
  return startHz > 0 && stopHz > 2 * startHz && highStepHz > third * lowStepHz;
}

export function sameGrid(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
