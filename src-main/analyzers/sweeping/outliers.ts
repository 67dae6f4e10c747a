import { range } from "d3-array";
import { fourthDifference } from "#shared/rf/noise";
import type { ComplexColumn } from "#shared/rf/sweep";

// A fourth difference cancels a smooth curve, and turns one wrong point into the zigzag 1, −4, 6, −4, 1.

/** Differences in Γ below this are the rounding of printed values. */
export const NEGLIGIBLE = 2e-4;

/** Noise exceeds its median by this factor once in a million points. */
const OUTLIER_RATIO = 4.5;

/** A bend this sharp would hide an error of 0.003, however rough the rest of the curve is. */
const SHARP_BEND = 0.02;

/** Among bends that are usually this large, an error of 0.05 is no outlier. */
const ROUGH = 0.3 / OUTLIER_RATIO;

/** What may be left of an outlier once a sign is put back. A real resonance hardly ever mirrors the curve so well. */
const MIRROR_RATIO = 0.04;

/** A point shares a bend with those up to this far away. */
const REACH = 4;

const FEWEST_TO_JUDGE = 8;
const NEIGHBOURHOOD = 10;

/** The fourth differences of a column, and their sizes. That at `i` is made of the points from `i` to `i + 4`. */
interface Bends extends ComplexColumn {
  readonly size: Float64Array;
}

/** The points around any that stands out alone, or has no value. A resonance a few points wide is no outlier. */
export function outliers(column: ComplexColumn): number[] {
  return pointsAround(column, (bends, i, threshold) => {
    const size = bends.size[i];
    return Number.isNaN(size) || (size > threshold && zigzags(bends, i) && size > OUTLIER_RATIO * usualNear(bends, i));
  });
}

/** The points that neighbours cannot vouch for: both ends, and wherever the curve bends by more than its noise. */
export function unconfirmedPoints(column: ComplexColumn): number[] {
  const bent = pointsAround(column, (bends, i, threshold) => bends.size[i] > Math.min(threshold, SHARP_BEND));
  return [0, ...bent, column.re.length - 1];
}

/** Whether a curve turns so far between points, or is so noisy, that a gross error would not show. */
export function isTooRough(column: ComplexColumn): boolean {
  return column.re.length >= FEWEST_TO_JUDGE && medianOf(bendsOf(column).size) > ROUGH;
}

/** Whether a point is an outlier, and would lie on the curve with a minus sign before one of its parts. */
export function lacksSign(column: ComplexColumn, index: number): boolean {
  if (column.re.length < FEWEST_TO_JUDGE) return false;
  const from = Math.max(0, Math.min(index - REACH, column.re.length - 1 - 2 * REACH));
  const to = from + 2 * REACH + 1;
  const near = { re: column.re.slice(from, to), im: column.im.slice(from, to) };
  const sharpestBend = (curve: ComplexColumn): number => Math.max(...bendsOf(curve).size);
  return (["re", "im"] as const).some((part) => {
    const value = column[part][index];
    const mirrored = { ...near, [part]: near[part].with(index - from, -value) };
    return value > NEGLIGIBLE && sharpestBend(mirrored) < MIRROR_RATIO * sharpestBend(near);
  });
}

function pointsAround(
  column: ComplexColumn,
  isSuspect: (bends: Bends, i: number, threshold: number) => boolean,
): number[] {
  if (column.re.length < FEWEST_TO_JUDGE) return range(column.re.length);
  const bends = bendsOf(column);
  const threshold = Math.max(6 * NEGLIGIBLE, OUTLIER_RATIO * medianOf(bends.size));
  const points: number[] = [];
  for (let i = 0; i < bends.size.length; i++)
    if (isSuspect(bends, i, threshold)) points.push(...range(i, i + REACH + 1));
  return points;
}

/** The median size of the bends nearby that the same point has no part in. */
function usualNear({ size }: Bends, i: number): number {
  const from = Math.max(0, i - NEIGHBOURHOOD);
  return medianOf(size.subarray(from, i + NEIGHBOURHOOD + 1).filter((_, j) => Math.abs(from + j - i) > 2));
}

function bendsOf(column: ComplexColumn): Bends {
  const [re, im] = [column.re, column.im].map(fourthDifferences);
  const size = new Float64Array(re.length);
  for (let i = 0; i < size.length; i++) size[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
  return { re, im, size };
}

function fourthDifferences(values: Float64Array): Float64Array {
  const differences = new Float64Array(values.length - REACH);
  for (let i = 0; i < differences.length; i++) differences[i] = fourthDifference(values, i + 2);
  return differences;
}

/** At the ends only a part of the zigzag shows, so there any bend counts. */
function zigzags({ re, im }: Bends, i: number): boolean {
  const opposes = (j: number): boolean => re[i] * re[j] + im[i] * im[j] < 0;
  return i === 0 || i === re.length - 1 || (opposes(i - 1) && opposes(i + 1));
}

/** The lower median of the finite values, or 0. By a native sort, which is quick from the first pass on. */
export function medianOf(values: Float64Array): number {
  const sorted = values.toSorted();
  let count = sorted.length;
  while (count > 0 && !Number.isFinite(sorted[count - 1])) count--;
  return count > 0 ? sorted[(count - 1) >> 1] : 0;
}
