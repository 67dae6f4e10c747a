import { median } from "d3-array";
import type { ComplexColumn } from "./sweep";

const MOST_SAMPLES = 500;

/** The median of |n| for complex noise with σ = 1 on each part: √(2 ln 2). */
const RAYLEIGH_MEDIAN = Math.sqrt(2 * Math.LN2);

/** Fourth differences weigh five points by 1, −4, 6, −4, 1, which multiplies the noise by √70. */
const DIFFERENCE_GAIN = Math.sqrt(70);

/**
 * σ of the noise on each part of a column, from fourth differences, which cancel a smooth curve.
 * The median ignores spikes and gaps. A curve that turns much between points is taken for noise, so this errs high.
 */
export function noiseOf({ re, im }: ComplexColumn): number {
  const stride = Math.max(1, Math.floor(re.length / MOST_SAMPLES));
  const sizes: number[] = [];
  for (let i = 2; i + 2 < re.length; i += stride) {
    sizes.push(Math.hypot(fourthDifference(re, i), fourthDifference(im, i)));
  }
  return (median(sizes) ?? 0) / (RAYLEIGH_MEDIAN * DIFFERENCE_GAIN);
}

export function fourthDifference(values: Float64Array, i: number): number {
  return values[i - 2] - 4 * values[i - 1] + 6 * values[i] - 4 * values[i + 1] + values[i + 2];
}
