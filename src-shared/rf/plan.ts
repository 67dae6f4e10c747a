import { range as indices } from "d3-array";
import { formatCount, formatFrequency, formatRange } from "./format";
import { Problem } from "./problem";
import type { FrequencyRange } from "./sweep";

export const MOST_POINTS = 100_001;
export const MOST_AVERAGES = 100;

/** A refining sweep ends at this many points, or this many times its first pass if that is more. */
const REFINED = { points: 700, factor: 1.5 };

/** Some analyzers take as long for any scan as for 101 points, so the scans have a budget too. */
export const MOST_EXTRA_SCANS = 30;

/** An even scan over this ratio of frequencies puts each point within 0.5 % of its place on a logarithmic scale. */
const LOG_SCAN_RATIO = 1.2;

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
  /** Each step is the same share of its frequency. */
  readonly logarithmic?: boolean;
  /** `points` are only a first pass. More are added where the curve turns fast, and around each dip. */
  readonly refine?: boolean;
}

export interface Segment extends FrequencyRange {
  readonly points: number;
}

export function planFor(range: FrequencyRange, points: number): SweepPlan {
  return { ranges: [{ startHz: range.startHz, stopHz: range.stopHz }], points, averages: 1, transmission: false };
}

export function rangeAround(centreHz: number, spanHz: number): FrequencyRange {
  if (spanHz >= 2 * centreHz) {
    refuse(`A span of ${formatFrequency(spanHz)} around ${formatFrequency(centreHz)} would reach down to 0 Hz.`);
  }
  return { startHz: centreHz - spanHz / 2, stopHz: centreHz + spanHz / 2 };
}

/** From the first range's start to the last one's stop. */
export function spanOf({ ranges }: SweepPlan): FrequencyRange {
  return { startHz: ranges[0].startHz, stopHz: ranges[ranges.length - 1].stopHz };
}

export function mostPointsOf({ points, refine }: Pick<SweepPlan, "points" | "refine">): number {
  return refine ? Math.min(MOST_POINTS, Math.max(REFINED.points, Math.floor(REFINED.factor * points))) : points;
}

/** The plan as runs of even steps, which is all that an analyzer can scan. */
export function segmentsOf(plan: SweepPlan): Segment[] {
  return plan.logarithmic ? sharesOf(plan).flatMap(logarithmicSegments) : sharesOf(plan);
}

/** Each range in whole hertz, with its share of the points. */
function sharesOf({ ranges, points }: SweepPlan): Segment[] {
  return ranges.map(({ startHz, stopHz }, i) => ({
    startHz: Math.round(startHz),
    stopHz: Math.round(stopHz),
    points: Math.floor(points / ranges.length) + (i < points % ranges.length ? 1 : 0),
  }));
}

function logarithmicSegments({ startHz, stopHz, points }: Segment): Segment[] {
  const ratio = stopHz / startHz;
  const count = Math.min(points >> 1, Math.ceil(Math.log(ratio) / Math.log(LOG_SCAN_RATIO)));
  const frequencyOf = (index: number): number => Math.round(startHz * ratio ** (index / (points - 1)));
  return indices(count).map((i) => {
    const [from, to] = [i, i + 1].map((edge) => Math.floor((edge * points) / count));
    return { startHz: frequencyOf(from), stopHz: frequencyOf(to - 1), points: to - from };
  });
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
  sharesOf(plan).forEach((segment, i, segments) => {
    const { startHz, stopHz } = segment;
    if (startHz >= stopHz) {
      refuse(`The start (${formatFrequency(startHz)}) must be below the stop (${formatFrequency(stopHz)}).`);
    }
    if (plan.logarithmic && startHz <= 0) refuse("A logarithmic sweep cannot start at 0 Hz.");
    const widthHz = plan.logarithmic ? startHz * Math.log(stopHz / startHz) : stopHz - startHz;
    if (widthHz < segment.points - 1) {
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
