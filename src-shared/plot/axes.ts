import { nice, range, tickStep, ticks } from "d3-array";
import { formatFixed, formatFrequency, formatNumber, formatSwr } from "../rf/format";
import { isLogarithmic } from "../rf/grid";
import { type FrequencyRange, type Sweep, rangeOf } from "../rf/sweep";
import type { Axis, Tick } from "./plot";

/** The tops that an SWR axis can have, each with grid lines at values that operators think in. */
const SWR_TICKS = new Map([
  [2, [1, 1.2, 1.5, 2]],
  [3, [1, 1.2, 1.5, 2, 2.5, 3]],
  [5, [1, 1.5, 2, 3, 4, 5]],
  [10, [1, 1.5, 2, 3, 5, 10]],
  [30, [1, 2, 3, 5, 10, 20, 30]],
  [100, [1, 2, 3, 5, 10, 30, 100]],
]);

export const SWR_TOPS = [...SWR_TICKS.keys()];

/** A smaller ratio of frequencies holds too few of 1, 2 and 5, and gets the grid lines of a linear axis. */
const NARROWEST_FOR_DECADES = 6;

/** Where a value lies along an axis: 0 at its minimum, 1 at its maximum. */
export function fractionOf({ min, max, log }: Axis, value: number): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

export function valueAt({ min, max, log }: Axis, fraction: number): number {
  return log ? min * (max / min) ** fraction : min + (max - min) * fraction;
}

/** From exactly `min` to exactly `max`. */
export function linearAxis(label: string, min: number, max: number, format = (v: number) => formatNumber(v, 4)): Axis {
  const top = max > min ? max : min + 1;
  return { label, min, max: top, ticks: roundTicks(min, top, 6, 1), format };
}

/** Widened to round values. */
export function roundedAxis(label: string, min: number, max: number, format?: Axis["format"]): Axis {
  const [bottom, top] = nice(min, max > min ? max : min + 1, 4);
  return { ...linearAxis(label, bottom, top, format), ticks: roundTicks(bottom, top, 4, 1) };
}

/** With a grid line at each decade, and at 2 and 5 times it where there are few decades. */
export function logAxis(label: string, min: number, max: number, format: Axis["format"], tickLabel = format): Axis {
  const factors = max / min > 5000 ? [1] : [1, 2, 5];
  const marks = range(Math.floor(Math.log10(min)), Math.log10(max) + 1)
    .flatMap((decade) => factors.map((factor) => Number(`${factor}e${decade}`)))
    .filter((value) => value >= min && value <= max);
  return { label, min, max, log: true, ticks: marks.map((value) => ({ value, label: tickLabel(value) })), format };
}

/** What a chart shows of the frequencies. */
export interface AxisRange extends FrequencyRange {
  readonly logarithmic?: boolean;
}

/** The whole of a sweep, on the scale that spreads its points evenly. */
export function axisRangeOf(sweep: Pick<Sweep, "frequencyHz">): AxisRange {
  return { ...rangeOf(sweep), logarithmic: isLogarithmic(sweep.frequencyHz) };
}

export function frequencyAxis({ startHz, stopHz, logarithmic }: AxisRange): Axis {
  const [unit, unitHz] = stopHz < 1e6 ? ["kHz", 1e3] : ["MHz", 1e6];
  const resolutionHz = Math.min(1000, (stopHz - startHz) / 100);
  const axis = linearAxis(unit, startHz, stopHz, (frequencyHz) => formatFrequency(frequencyHz, resolutionHz));
  if (logarithmic && stopHz > NARROWEST_FOR_DECADES * startHz) {
    return logAxis(unit, startHz, stopHz, axis.format, (frequencyHz) => String(frequencyHz / unitHz));
  }
  return { ...axis, ...(logarithmic && { log: true }), ticks: roundTicks(axis.min, axis.max, 7, unitHz) };
}

/** Logarithmic, so that the part below 2 has room, up to the first top that holds `swr`. */
export function swrAxis(swr: number): Axis {
  const max = SWR_TOPS.find((top) => top >= swr) ?? Math.max(...SWR_TOPS);
  const marks = (SWR_TICKS.get(max) ?? []).map((value) => ({ value, label: String(value) }));
  return { label: "SWR", min: 1, max, log: true, ticks: marks, format: formatSwr };
}

function roundTicks(min: number, max: number, count: number, unit: number): Tick[] {
  const decimals = Math.max(0, -Math.floor(Math.log10(tickStep(min, max, count) / unit) + 1e-9));
  return ticks(min, max, count).map((value) => ({ value, label: formatFixed(value / unit, Math.min(decimals, 9)) }));
}
