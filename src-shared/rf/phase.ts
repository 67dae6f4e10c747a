import { mean, median, range } from "d3-array";
import { ZERO, abs, add, arg, conj, mul } from "./complex";
import { gapFollows } from "./grid";
import { type Curve, pointAt } from "./sweep";

export const TURN = 2 * Math.PI;

const MOST_SAMPLES = 200;
const FEWEST_POINTS_OF_A_TREND = 10;

/** Brings an angle into −π…π. */
export const wrapped = (radians: number): number => radians - TURN * Math.round(radians / TURN);

/** Evenly spread indices below `count`: enough for a median, however long the sweep. */
export const sampleIndices = (count: number): number[] => range(0, count, Math.ceil(count / MOST_SAMPLES));

export function usualStepHz(grid: Float64Array): number {
  return median(sampleIndices(grid.length - 1), (i) => grid[i + 1] - grid[i]) ?? 0;
}

interface Rotation {
  /** The delay that would turn the curve as it turns from point to point. */
  readonly delayS: number;
  /** 1 for a steady turn, near 0 for noise. */
  readonly steadiness: number;
}

/** Judged by the shorter steps, in which a cable is least likely to hide a turn. */
export function rotationOf(curve: Curve): Rotation {
  const longestHz = 1.01 * usualStepHz(curve.frequencyHz);
  return rotationOver(curve, (stepHz) => stepHz <= longestHz);
}

/** Delays are positive as a rule, so up to three quarters of a turn between points is read as clockwise. */
export function rotationOver(curve: Curve, counts: (stepHz: number) => boolean): Rotation {
  const grid = curve.frequencyHz;
  const stepAfter = (i: number): number => grid[i + 1] - grid[i];
  const steps = sampleIndices(grid.length - 1).filter((i) => counts(stepAfter(i)));
  const turns = steps.map((i) => mul(pointAt(curve, i), conj(pointAt(curve, i + 1))));
  const total = turns.reduce(add, ZERO);
  const radians = wrapped(arg(total) - Math.PI / 2) + Math.PI / 2;
  return {
    delayS: radians / (TURN * (mean(steps, stepAfter) ?? Infinity)),
    steadiness: abs(total) / turns.reduce((sum, turn) => sum + abs(turn), Number.MIN_VALUE),
  };
}

export interface PhaseCurve {
  readonly frequencyHz: Float64Array;
  /** Unwrapped. */
  readonly radians: Float64Array;
  /** From the mean slope. */
  readonly delayS: number;
}

export function phaseOf(curve: Curve): PhaseCurve {
  const { frequencyHz, re, im } = curve;
  const radiansPerHz = -TURN * rotationOf(curve).delayS;
  const radians = new Float64Array(re.length).fill(Math.atan2(im[0], re[0]));
  let rise = 0;
  let spanHz = 0;
  for (let i = 1; i < radians.length; i++) {
    const stepHz = frequencyHz[i] - frequencyHz[i - 1];
    const expected = radians[i - 1] + radiansPerHz * stepHz;
    radians[i] = expected + wrapped(Math.atan2(im[i], re[i]) - expected);
    if (gapFollows(frequencyHz, i - 1)) continue;
    rise += radians[i] - radians[i - 1];
    spanHz += stepHz;
  }
  return { frequencyHz, radians, delayS: spanHz > 0 ? -rise / (TURN * spanHz) : 0 };
}

/** Where the lowest part of a phase curve would meet 0 Hz. There no cable has any length, and an open reads +1. */
export function phaseAtDc({ frequencyHz, radians }: PhaseCurve): { radians: number; uncertainty: number } {
  const startHz = frequencyHz[0];
  const isLast = (hz: number, i: number): boolean =>
    i === frequencyHz.length - 1 ||
    gapFollows(frequencyHz, i) ||
    (i + 1 >= FEWEST_POINTS_OF_A_TREND && hz > 3 * startHz);
  const last = frequencyHz.findIndex(isLast);
  if (last < 2) return { radians: 0, uncertainty: Infinity };

  const average = (valueAt: (i: number) => number): number => mean(sampleIndices(last + 1), valueAt) ?? NaN;
  const centreHz = average((i) => frequencyHz[i]);
  const offsetHz = (i: number): number => frequencyHz[i] - centreHz;
  const slope = average((i) => offsetHz(i) * radians[i]) / average((i) => offsetHz(i) ** 2);
  const atDc = average((i) => radians[i]) - slope * centreHz;
  const scatter = Math.sqrt(average((i) => (radians[i] - atDc - slope * frequencyHz[i]) ** 2));

  const leverage = startHz / (frequencyHz[last] - startHz);
  // A narrow sweep may lie on one flank of a ripple, which bends the slope without showing as scatter.
  const bend = 0.15 * Math.min(1, leverage) ** 2 * Math.abs(slope * startHz);
  return { radians: wrapped(atDc), uncertainty: scatter * (1 + 2 * leverage) + bend };
}
