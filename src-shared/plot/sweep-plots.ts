import { min, quantile } from "d3-array";
import { type Band, bandsWithin } from "../rf/bands";
import { toDegrees } from "../rf/complex";
import { formatDb, formatFixed, formatOhms } from "../rf/format";
import { gapFollows } from "../rf/grid";
import { returnLossDb, swrOf } from "../rf/reflection";
import { type AxisRange, frequencyAxis, linearAxis, roundedAxis, swrAxis } from "./axes";
import { type ComplexColumn, type FrequencyRange, type Sweep, rhoAt } from "../rf/sweep";
import type { Area, Axis, LinePlot, SmithTrace, Stroke, Trace } from "./plot";

/** Enough points to tell how far a curve reaches. */
const SCALING_SAMPLES = 64;

const SWR_LIMITS = [1.5, 2, 3];

export function sweepTrace(sweep: Sweep, stroke: Stroke, valueAtPoint: (index: number) => number): Trace {
  const x = sweep.frequencyHz;
  const y = new Float64Array(x.length);
  for (let i = 0; i < y.length; i++) y[i] = valueAtPoint(i);
  return { ...stroke, x, y, gapFollows: (index) => gapFollows(x, index) };
}

export function swrTrace(sweep: Sweep, stroke: Stroke): Trace {
  return sweepTrace(sweep, stroke, (i) => swrOf(rhoAt(sweep, i)));
}

export function smithTrace({ re, im, frequencyHz }: Sweep, stroke: Stroke): SmithTrace {
  return { ...stroke, re, im, gapFollows: (index) => gapFollows(frequencyHz, index) };
}

export function bandAreas(bands: readonly Band[], range: FrequencyRange): Area[] {
  return bandsWithin(bands, range).map((band) => ({ from: band.startHz, to: band.stopHz, label: band.name }));
}

/** SWR over shaded bands. Without `top`, the scale leaves the deepest dip in its lower half. */
export function swrPlot(traces: readonly Trace[], range: AxisRange, bands: readonly Band[], top?: number): LinePlot {
  const y = swrAxis(top ?? Math.max(5, 2.5 * (min(traces.slice(0, 1), (trace) => least(trace.y)) ?? 1)));
  const limits = SWR_LIMITS.filter((limit) => limit < y.max && y.ticks.some(({ value }) => value === limit));
  return { title: "SWR", x: frequencyAxis(range), y, traces, areas: bandAreas(bands, range), limits };
}

/** What can be plotted over frequency beside the SWR. */
interface Quantity {
  readonly title: string;
  readonly needsS21?: boolean;
  readonly traces: (sweep: Sweep) => Trace[];
  readonly axis: (traces: readonly Trace[]) => Axis;
}

export type QuantityName = "impedance" | "return-loss" | "phase" | "transmission" | "transmission-phase";

export const QUANTITIES: Record<QuantityName, Quantity> = {
  impedance: {
    title: "R, X and |Z|",
    traces: impedanceTraces,
    axis: (traces) => roundedAxis("Ω", ...bulkOf(traces, 0, 50), formatOhms),
  },
  "return-loss": {
    title: "Return loss",
    traces: (sweep) => [
      sweepTrace(sweep, { name: "Return loss", color: "blue" }, (i) => returnLossDb(rhoAt(sweep, i))),
    ],
    axis: ([{ y }]) => roundedAxis("dB", 0, Math.min(60, 10 * Math.ceil(Math.max(1, greatest(y)) / 10)), formatDb),
  },
  phase: { title: "Phase", traces: (sweep) => [phaseTrace(sweep, sweep, "Phase")], axis: phaseAxis },
  transmission: {
    title: "S21",
    needsS21: true,
    traces: ({ s21, ...sweep }) =>
      s21 ? [sweepTrace(sweep, { name: "S21", color: "blue" }, (i) => -returnLossDb(rhoAt(s21, i)))] : [],
    axis: (traces) => roundedAxis("dB", ...bulkOf(traces, -1, 0), formatDb),
  },
  "transmission-phase": {
    title: "S21 phase",
    needsS21: true,
    traces: (sweep) => (sweep.s21 ? [phaseTrace(sweep, sweep.s21, "S21 phase")] : []),
    axis: phaseAxis,
  },
};

function phaseTrace(sweep: Sweep, { re, im }: ComplexColumn, name: string): Trace {
  return sweepTrace(sweep, { name, color: "blue" }, (i) => toDegrees(Math.atan2(im[i], re[i])));
}

function phaseAxis(): Axis {
  return {
    ...linearAxis("°", -180, 180, (degrees) => `${formatFixed(degrees, 1)}°`),
    ticks: [-180, -90, 0, 90, 180].map((value) => ({ value, label: formatFixed(value, 0) })),
  };
}

/** `impedanceOf`, written out on the columns: this runs for every point of every live sweep. */
function impedanceTraces(sweep: Sweep): Trace[] {
  const { re, im, referenceOhms } = sweep;
  const ohms = (i: number): number => referenceOhms / ((1 - re[i]) ** 2 + im[i] ** 2);
  const r = sweepTrace(sweep, { name: "R", color: "blue" }, (i) => (1 - re[i] ** 2 - im[i] ** 2) * ohms(i));
  const x = sweepTrace(sweep, { name: "X", color: "orange" }, (i) => 2 * im[i] * ohms(i));
  const z = sweepTrace(sweep, { name: "|Z|", color: "green", dashed: true }, (i) =>
    Math.sqrt(r.y[i] ** 2 + x.y[i] ** 2),
  );
  return [r, x, z];
}

/** Where most of the values lie, widened to hold `low` and `high`. A pole must not flatten all the rest. */
function bulkOf(traces: readonly Trace[], low: number, high: number): [number, number] {
  const samples = traces.flatMap(({ y }) => {
    const count = Math.min(y.length, SCALING_SAMPLES);
    return Array.from({ length: count }, (_, i) => y[Math.floor((i * y.length) / count)]).filter(Number.isFinite);
  });
  return [Math.min(low, quantile(samples, 0.01) ?? low), Math.max(high, quantile(samples, 0.98) ?? high)];
}

function least(values: ArrayLike<number>): number {
  let found = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < found) found = values[i];
  return found;
}

function greatest(values: ArrayLike<number>): number {
  let found = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > found) found = values[i];
  return found;
}
