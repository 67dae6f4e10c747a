import { range } from "d3-array";
import { abs, sub } from "../../rf/complex";
import { evenGrid, stretchWithin } from "../../rf/grid";
import { interpolate, resample } from "../../rf/interpolate";
import { type Sweep, centreOf, pick, pointAt, rangeOf } from "../../rf/sweep";
import { isEven, typicalStepHz } from "./response";
import { WINDOWS } from "./windows";

/** A cubic's error goes as step⁴: where every other point misses the rest by this, all of them miss by 0.003. */
const MOST_MISS = 0.05;
const CHECKED_POINTS = 300;

/** Even steps transform many times faster, so uneven ones are interpolated wherever that loses nothing. */
export function evened(sweep: Sweep): Sweep {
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
