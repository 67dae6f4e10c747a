import { median } from "d3-array";
import type { ComplexColumn, Curve } from "./sweep";

const MOST_SAMPLES = 500;

/** The median of |n| for complex noise with σ = 1 on each part: √(2 ln 2). */
const RAYLEIGH_MEDIAN = Math.sqrt(2 * Math.LN2);

/** Fourth differences weigh five points by 1, −4, 6, −4, 1, which multiplies the noise by √70. */
const DIFFERENCE_GAIN = Math.sqrt(70);

/** Steps that differ by less than this share are even ones, with their frequencies rounded. */
const ROUNDED_STEP = 0.01;

/** A column without frequencies is taken to have even steps. */
type Samples = ComplexColumn & Partial<Curve>;

/**
 * σ of the noise on each part of a column, from fourth differences, which cancel a smooth curve.
 * The median ignores spikes and gaps. A curve that turns much between points is taken for noise, so this errs high.
 */
export function noiseOf(samples: Samples): number {
  const { length } = samples.re;
  const stride = Math.max(1, Math.floor(length / MOST_SAMPLES));
  const sizes: number[] = [];
  for (let i = 2; i + 2 < length; i += stride) sizes.push(roughnessAt(samples, i));
  return (median(sizes) ?? 0) / RAYLEIGH_MEDIAN;
}

/** What no cubic explains of the five points around `i`, scaled so that noise alone comes out at its own size. */
export function roughnessAt({ frequencyHz: grid, re, im }: Samples, i: number): number {
  if (!grid || isEvenAround(grid, i)) {
    return Math.hypot(fourthDifference(re, i), fourthDifference(im, i)) / DIFFERENCE_GAIN;
  }
  // The fourth divided difference: each point is weighed by 1/∏(f − fₖ) over the other four.
  let [sumRe, sumIm, squares] = [0, 0, 0];
  for (let j = i - 2; j <= i + 2; j++) {
    let weight = 1;
    for (let k = i - 2; k <= i + 2; k++) if (k !== j) weight /= grid[j] - grid[k];
    sumRe += weight * re[j];
    sumIm += weight * im[j];
    squares += weight * weight;
  }
  return Math.hypot(sumRe, sumIm) / Math.sqrt(squares);
}

export function fourthDifference(values: Float64Array, i: number): number {
  return values[i - 2] - 4 * values[i - 1] + 6 * values[i] - 4 * values[i + 1] + values[i + 2];
}

function isEvenAround(grid: Float64Array, i: number): boolean {
  const stepHz = grid[i - 1] - grid[i - 2];
  for (let j = i; j <= i + 2; j++) if (Math.abs(grid[j] - grid[j - 1] - stepHz) > ROUNDED_STEP * stepHz) return false;
  return true;
}
