import { median, pairs, quantile } from "d3-array";
import { abs, sub } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { formatCount, formatRange } from "../../rf/format";
import { covers, sameGrid } from "../../rf/grid";
import { interpolate } from "../../rf/interpolate";
import { Problem, type Warning } from "../../rf/problem";
import { type FrequencyRange, type Sweep, pick, pointAt, rangeOf, renormalize, rhoAt, slice } from "../../rf/sweep";

export type FarEnd = "open" | "short";

/** A cable's Γ at 50 Ω, and what was on its far end. */
export interface EndSweep extends Sweep {
  readonly end: FarEnd;
}

const FEWEST_POINTS = 8;
/** An open and a short that differ by less than this share of their size are the same thing twice. */
const LEAST_DIFFERENCE = 0.03;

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

/** The same sweeps, with the open taken for the short and the short for the open. */
export const exchanged = (sweeps: readonly EndSweep[]): EndSweep[] =>
  sweeps.map((sweep) => ({ ...sweep, end: sweep.end === "open" ? "short" : "open" }));

export function rangeOfAll(sweeps: readonly Sweep[]): FrequencyRange {
  const ranges = sweeps.map(rangeOf);
  return {
    startHz: Math.min(...ranges.map(({ startHz }) => startHz)),
    stopHz: Math.max(...ranges.map(({ stopHz }) => stopHz)),
  };
}

export const pickPoints = (sweep: EndSweep, indices: readonly number[]): EndSweep => ({
  ...pick(sweep, indices),
  end: sweep.end,
});

/**
 * About `count` of the points. The stride grows slowly from 1, so that the phase can be followed from each point to
 * the next, and it wavers, so that it cannot keep time with a ripple.
 */
export function thinned(sweep: EndSweep, count: number): EndSweep {
  const { length } = sweep.frequencyHz;
  if (length <= count) return sweep;
  const indices: number[] = [];
  for (let i = 0; i < length;) {
    indices.push(i);
    const waver = 0.5 + ((indices.length * GOLDEN_RATIO) % 1);
    i += Math.max(1, Math.round(Math.min(i / 4, length / count) * waver));
  }
  return pickPoints(sweep, indices);
}

/** The step that sets how long a cable can be told: of uneven steps the first ones, where the phase is picked up. */
export function firstStepHz({ frequencyHz: grid }: Sweep): number {
  const mean = (grid[grid.length - 1] - grid[0]) / (grid.length - 1);
  const first = median(pairs(grid.subarray(0, 16), (a, b) => b - a)) ?? mean;
  // The mean is free of the rounding of each frequency.
  return Math.abs(first - mean) < 0.02 * mean ? mean : first;
}

/** Refuses an open and a short that share no frequencies, or that are the same. */
export function checkPair(open: EndSweep, short: EndSweep): Warning[] {
  const [coarser, finer] = firstStepHz(open) >= firstStepHz(short) ? [open, short] : [short, open];
  const shared = [...coarser.frequencyHz.keys()].filter((i) => covers(finer.frequencyHz, coarser.frequencyHz[i]));
  if (shared.length < FEWEST_POINTS) {
    throw new Problem(
      "no-overlap",
      `The open (${formatRange(rangeOf(open))}) and the short (${formatRange(rangeOf(short))}) ` +
        `${shared.length === 0 ? "do not" : "hardly"} overlap. Sweep both over the same range.`,
    );
  }

  const stride = Math.ceil(shared.length / 200);
  const compared = shared.filter((_, k) => k % stride === 0);
  const nearlyLargest = (sizeAt: (i: number) => number): number => quantile(compared, 0.9, sizeAt) ?? 0;
  const difference = nearlyLargest((i) =>
    abs(sub(pointAt(coarser, i), interpolate(finer.frequencyHz, finer, coarser.frequencyHz[i]))),
  );
  if (difference <= LEAST_DIFFERENCE * nearlyLargest((i) => rhoAt(coarser, i))) {
    throw new Problem(
      "same-sweep",
      "The open and the short are the same: one file was given twice, the far end was not changed between the sweeps, " +
        "or the cable is broken before its end. Sweep once with the far end open and once with it shorted.",
    );
  }

  if (sameGrid(open.frequencyHz, short.frequencyHz)) return [];
  const message =
    `The open (${formatRange(rangeOf(open))}) and the short (${formatRange(rangeOf(short))}) have different points. ` +
    "The cable was fitted to the points of each.";
  return [{ code: "interpolated", message }];
}
