import { extent, range } from "d3-array";
import { roundedAxis, swrAxis } from "../plot/axes";
import type { Axis, LinePlot, Stroke, Trace } from "../plot/plot";
import { formatFrequency, formatMoment } from "../rf/format";
import { rangeOf } from "../rf/sweep";
import { type KeyFigures, frequencyOfInterest, keyFiguresOf } from "./compare";
import type { KeptSweep } from "./session";

const MINUTE_MS = 60_000;
const DAY_MS = 1440 * MINUTE_MS;
const TICK_STEPS_MS = [
  ...[1, 2, 5, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 7, 14, 28, 91, 182, 365, 1826].map((days) => days * DAY_MS),
];
const MOST_TICKS = 5;

/** Dots on more points than this would hide the line. */
const MOST_DOTS = 60;

/** Keeps the jitter of a steady antenna from filling the chart like a drift. */
const LEAST_SPAN = 0.002;

/** How an antenna has changed: the figures of each sweep, and when it was taken in milliseconds since 1970. */
export interface History {
  readonly atHz: number;
  readonly times: readonly number[];
  readonly figures: readonly KeyFigures[];
}

/**
 * Of the calibrated sweeps that are like the newest: in its band, and simulated only if it is.
 * It takes two to make a history.
 */
export function historyOf(kept: readonly KeptSweep[], targetHz: number | undefined): History | undefined {
  const all = kept.filter(({ sweep }) => sweep.origin.correctedBy !== "none");
  const newest = all.at(-1)?.sweep;
  if (!newest) return undefined;
  const atHz = frequencyOfInterest(newest, targetHz);
  const { startHz, stopHz } = rangeOf(newest);
  const sweeps = all
    .filter(({ sweep }) => Boolean(sweep.origin.simulated) === Boolean(newest.origin.simulated))
    .filter(({ sweep }) => rangeOf(sweep).startHz <= stopHz && rangeOf(sweep).stopHz >= startHz);
  if (sweeps.length < 2) return undefined;
  return {
    atHz,
    times: sweeps.map(({ takenAt }) => Date.parse(takenAt)),
    figures: sweeps.map(({ sweep }) => keyFiguresOf(sweep, atHz, newest.referenceOhms)),
  };
}

export function historyPlots({ atHz, times, figures }: History): LinePlot[] {
  const traceOf = (stroke: Stroke, valueOf: (figures: KeyFigures) => number): Trace => ({
    ...stroke,
    dots: times.length <= MOST_DOTS,
    x: times,
    y: figures.map(valueOf),
  });

  const frequencies = [
    traceOf({ name: "Resonance", color: "blue" }, ({ resonanceHz }) => resonanceHz / 1e6),
    traceOf({ name: "Least SWR", color: "orange", dashed: true }, ({ leastSwrHz }) => leastSwrHz / 1e6),
  ];
  const swrs = [
    traceOf({ name: `At ${formatFrequency(atHz)}`, color: "blue" }, ({ swr }) => swr),
    traceOf({ name: "Least SWR", color: "orange", dashed: true }, ({ leastSwr }) => leastSwr),
  ];
  const [lowest = atHz / 1e6, highest = lowest] = extentOf(frequencies);
  const margin = Math.max(0, lowest * LEAST_SPAN - (highest - lowest)) / 2;
  const megahertz = roundedAxis("MHz", lowest - margin, highest + margin, (value) => formatFrequency(value * 1e6));
  const x = timeAxis(times[0], times[times.length - 1]);
  return [
    { title: "Resonance over time", x, y: megahertz, traces: frequencies },
    { title: "SWR over time", x, y: swrAxis(extentOf(swrs)[1] ?? 2), traces: swrs },
  ];
}

function extentOf(traces: readonly Trace[]): [number, number] | [undefined, undefined] {
  return extent(traces.flatMap(({ y }) => Array.from(y)).filter(Number.isFinite));
}

/** In milliseconds since 1970, with ticks at round local times. */
function timeAxis(firstMs: number, lastMs: number): Axis {
  const marginMs = Math.max(1000, (lastMs - firstMs) / 30);
  const [min, max] = [firstMs - marginMs, lastMs + marginMs];
  const stepMs = TICK_STEPS_MS.find((step) => (max - min) / step <= MOST_TICKS) ?? (max - min) / MOST_TICKS;
  const zoneMs = new Date(min).getTimezoneOffset() * MINUTE_MS;
  const format = (time: number): string => {
    const iso = new Date(time).toISOString();
    return formatMoment(iso) + (stepMs < MINUTE_MS ? iso.slice(16, 19) : "");
  };
  const shortened = (moment: string): string => {
    const [date, time] = moment.split(" ");
    if (stepMs >= DAY_MS) return date;
    return max - min > DAY_MS ? `${date.slice("YYYY-".length)} ${time}` : time;
  };
  const ticks = range(Math.ceil((min - zoneMs) / stepMs) * stepMs + zoneMs, max, stepMs).map((value) => ({
    value,
    label: shortened(format(value)),
  }));
  return { label: "Time", min, max, ticks, format };
}
