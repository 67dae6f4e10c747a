import { bisectRight, greatest, range } from "d3-array";
import { abs, complex, sub } from "../../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { evenGrid, stretchWithin, stretchesOf } from "../../rf/grid";
import { interpolate, resample } from "../../rf/interpolate";
import { impedanceOf } from "../../rf/reflection";
import { type Sweep, centreOf, pick, pointAt, rangeOf, renormalize, slice } from "../../rf/sweep";
import { usable } from "../measure/readings";
import { peaksIn } from "./peaks";
import { WINDOWS, isEven, typicalStepHz } from "./response";

/** Fewer points leave no room between one echo and the next. */
export const FEWEST_TO_TRANSFORM = 24;
/** Steps that grow by less than this factor are as good as even. */
const WIDENING = 1.5;
/** An echo from beyond this share of the range is too near to folding. */
const SAFE_SHARE = 0.8;
/** A step into another Z0 is resistive, to this share; and lines run from about 17 to 780 Ω. */
const PORT_STEP = { resistive: 0.9, least: -0.5, most: 0.88 };

/** The part of a sweep to look for faults in, referred to the cable's own impedance. */
export function searchedPart(sweep: Sweep): Sweep {
  return referredToCable(farSeeingPart(evened(widestBand(sweep))));
}

/** None where the points are few, or the sweep starts so high that its lower half is much like the whole. */
export function lowerHalf(sweep: Sweep): Sweep | undefined {
  const { startHz, stopHz } = rangeOf(sweep);
  const to = bisectRight(sweep.frequencyHz, (startHz + stopHz) / 2);
  return to >= FEWEST_TO_TRANSFORM && stopHz > 3 * startHz ? evened(slice(sweep, { from: 0, to })) : undefined;
}

function widestBand(sweep: Sweep): Sweep {
  const grid = sweep.frequencyHz;
  const bands = stretchesOf(grid);
  const widest = greatest(bands, ({ from, to }) => grid[to - 1] - grid[from]);
  return widest && bands.length > 1 ? usable(slice(sweep, widest)) : sweep;
}

/** Where steps widen with frequency, the widest part whose range still holds what the finer steps see. */
function farSeeingPart(sweep: Sweep): Sweep {
  const half = lowerHalf(sweep);
  const stepHz = typicalStepHz(sweep.frequencyHz);
  if (!half || stepHz < WIDENING * typicalStepHz(half.frequencyHz.subarray(0, FEWEST_TO_TRANSFORM))) return sweep;
  const finer = farSeeingPart(half);
  if (finer !== half) return finer;
  const strongest = peaksIn(half).find(({ timeS, cellS }) => timeS > cellS);
  return strongest && strongest.timeS * stepHz > SAFE_SHARE ? half : sweep;
}

/** A 75 Ω or a window line reflects at the port, and every echo with it. At the line's own impedance nothing does. */
function referredToCable(sweep: Sweep): Sweep {
  const port = peaksIn(sweep).find(({ timeS, cellS }) => Math.abs(timeS) < cellS / 4);
  if (!port) return sweep;
  const mismatch = port.size * Math.cos(port.radians - angularFrequency(port.centroidHz) * port.timeS);
  const isStep =
    Math.abs(mismatch) >= PORT_STEP.resistive * port.size && mismatch >= PORT_STEP.least && mismatch <= PORT_STEP.most;
  return isStep ? renormalize(sweep, impedanceOf(complex(mismatch), SYSTEM_OHMS).re) : sweep;
}

/** A cubic's error goes as step⁴: where every other point misses the rest by this, all of them miss by 0.003. */
const MOST_MISS = 0.05;
const CHECKED_POINTS = 300;

/** Even steps transform many times faster, so uneven ones are interpolated wherever that loses nothing. */
function evened(sweep: Sweep): Sweep {
  const grid = sweep.frequencyHz;
  if (isEven(grid) || !predicts(pick(sweep, range(0, grid.length, 2)), sweep)) return sweep;
  const { startHz, stopHz } = rangeOf(sweep);
  const points = Math.ceil((stopHz - startHz) / typicalStepHz(grid)) + 1;
  const frequencyHz = evenGrid({ startHz, stopHz }, points).fill(stopHz, -1);
  const even = { ...sweep, frequencyHz, ...resample(grid, sweep, frequencyHz), s21: undefined };
  return predicts(even, sweep) ? even : sweep;
}

/** Judged at odd points, which a sweep's own half lacks; and towards the top, only as far as the window heeds them. */
function predicts(source: Sweep, measured: Sweep): boolean {
  const span = rangeOf(source);
  const { to } = stretchWithin(measured.frequencyHz, span);
  return range(1, to, 2 * Math.ceil(to / 2 / CHECKED_POINTS)).every((i) => {
    const atHz = measured.frequencyHz[i];
    const weight = WINDOWS.kaiser.taper(Math.max(0, atHz - centreOf(span)) / (span.stopHz - centreOf(span)));
    return weight * abs(sub(interpolate(source.frequencyHz, source, atHz), pointAt(measured, i))) < MOST_MISS;
  });
}
