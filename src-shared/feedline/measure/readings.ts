import { median, pairs } from "d3-array";
import { SYSTEM_OHMS } from "../../rf/constants";
import { formatCount } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { type ComplexColumn, type Sweep, renormalize, slice } from "../../rf/sweep";

export type FarEnd = "open" | "short";

/** Γ at 50 Ω of a cable whose far end reflects by `sign`: 1 open, −1 shorted. */
interface EndReading extends ComplexColumn {
  readonly sign: 1 | -1;
}

/** One end's sweep, or the open's and then the short's, on one grid. */
export interface EndReadings {
  readonly frequencyHz: Float64Array;
  readonly ends: readonly EndReading[];
}

export const FEWEST_POINTS = 8;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** At 50 Ω and without a point at DC, where a line has no Z0. */
export function usable(sweep: Sweep): Sweep {
  const { length } = sweep.frequencyHz;
  if (length < FEWEST_POINTS) {
    throw new Problem(
      "too-few-points",
      `${sweep.origin.name} has ${formatCount(length, "point")}; a cable takes at least ${FEWEST_POINTS}, and 101 or more is better.`,
    );
  }
  return renormalize(sweep.frequencyHz[0] > 0 ? sweep : slice(sweep, { from: 1, to: length }), SYSTEM_OHMS);
}

/** Magnitudes alone are stored as a real Γ. */
export const hasPhase = ({ im }: Sweep): boolean => im.some((value) => value !== 0);

export function endReadingsOf({ frequencyHz, re, im }: Sweep, end: FarEnd): EndReadings {
  return { frequencyHz, ends: [{ re, im, sign: end === "open" ? 1 : -1 }] };
}

/**
 * About `count` of the points. The stride grows slowly from 1, so that the phase can be followed from each point to
 * the next, and it wavers, so that it cannot keep time with a ripple.
 */
export function sampleOf(readings: EndReadings, count: number): EndReadings {
  const { length } = readings.frequencyHz;
  if (length <= count) return readings;
  const indices: number[] = [];
  for (let i = 0; i < length;) {
    indices.push(i);
    const waver = 0.5 + ((indices.length * GOLDEN_RATIO) % 1);
    i += Math.max(1, Math.round(Math.min(i / 4, length / count) * waver));
  }
  return pickPoints(readings, indices);
}

export function pickPoints({ frequencyHz, ends }: EndReadings, indices: readonly number[]): EndReadings {
  const picked = (column: Float64Array): Float64Array => new Float64Array(indices.map((i) => column[i]));
  return {
    frequencyHz: picked(frequencyHz),
    ends: ends.map(({ re, im, sign }) => ({ re: picked(re), im: picked(im), sign })),
  };
}

/** The step that sets how long a cable can be told: of uneven steps the first ones, where the phase is picked up. */
export function firstStepHz(grid: Float64Array): number {
  const mean = (grid[grid.length - 1] - grid[0]) / (grid.length - 1);
  const first = median(pairs(grid.subarray(0, 16), (a, b) => b - a)) ?? mean;
  // The mean is free of the rounding of each frequency.
  return Math.abs(first - mean) < 0.02 * mean ? mean : first;
}
