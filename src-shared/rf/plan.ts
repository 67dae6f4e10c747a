import { formatCount, formatFrequency, formatRange } from "./format";
import { Problem } from "./problem";
import type { FrequencyRange } from "./sweep";

export const MOST_POINTS = 100_001;
export const MOST_AVERAGES = 100;

/** What to measure. */
export interface SweepPlan {
  /** One range, or several bands in rising order. */
  readonly ranges: readonly FrequencyRange[];
  /** In all, shared evenly among the ranges. */
  readonly points: number;
  readonly averages: number;
  /** Whether to measure S21 too. */
  readonly transmission: boolean;
  /** Left out, the analyzer keeps its own setting. */
  readonly bandwidthHz?: number;
}

export interface Segment extends FrequencyRange {
  readonly points: number;
}

export function planFor(range: FrequencyRange, points: number): SweepPlan {
  return { ranges: [{ startHz: range.startHz, stopHz: range.stopHz }], points, averages: 1, transmission: false };
}

/** From the first range's start to the last one's stop. */
export function spanOf({ ranges }: SweepPlan): FrequencyRange {
  return { startHz: ranges[0].startHz, stopHz: ranges[ranges.length - 1].stopHz };
}

/** Each range in whole hertz, with its share of the points. */
export function segmentsOf({ ranges, points }: SweepPlan): Segment[] {
  return ranges.map(({ startHz, stopHz }, i) => ({
    startHz: Math.round(startHz),
    stopHz: Math.round(stopHz),
    points: Math.floor(points / ranges.length) + (i < points % ranges.length ? 1 : 0),
  }));
}

/** Refuses what no analyzer could sweep. Equal start and stop would lock some of them. */
export function checkPlan(plan: SweepPlan): void {
  const { ranges, points, averages } = plan;
  const fewest = 2 * ranges.length;
  if (!Number.isInteger(points) || points < fewest || points > MOST_POINTS) {
    refuse(`A sweep takes from ${fewest} to ${formatCount(MOST_POINTS, "point")}, not ${points}.`);
  }
  if (!Number.isInteger(averages) || averages < 1 || averages > MOST_AVERAGES) {
    refuse(`Averaging takes from 1 to ${MOST_AVERAGES} sweeps, not ${averages}.`);
  }
  segmentsOf(plan).forEach((segment, i, segments) => {
    const { startHz, stopHz } = segment;
    if (startHz >= stopHz) {
      refuse(`The start (${formatFrequency(startHz)}) must be below the stop (${formatFrequency(stopHz)}).`);
    }
    if (stopHz - startHz < segment.points - 1) {
      refuse(`${formatRange(segment)} is too narrow for ${segment.points} points: the smallest step is 1 Hz.`);
    }
    if (i > 0 && startHz <= segments[i - 1].stopHz) {
      refuse(`The ranges ${formatRange(segments[i - 1])} and ${formatRange(segment)} overlap or are out of order.`);
    }
  });
}

function refuse(message: string): never {
  throw new Problem("bad-range", message);
}
