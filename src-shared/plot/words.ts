import { bisectCenter, bisectLeft, bisectRight, range } from "d3-array";
import { type Complex, ZERO } from "../rf/complex";
import { NO_VALUE, formatImpedance, formatSwr } from "../rf/format";
import { figuresOf } from "../rf/reflection";
import { indexNearestTo, pointAt } from "../rf/sweep";
import type { LinePlot, SmithPlot, SmithTrace, Trace } from "./plot";

// A chart for those who cannot see it, or want its numbers.

export interface PlotTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const MOST_ROWS = 41;

export function linePlotSummary(plot: LinePlot): string {
  const { title, x, y } = plot;
  const sentences = named(plot.traces).flatMap((trace) => {
    const [lowest, highest] = extremesOf(trace, plot).map((i) => `${y.format(trace.y[i])} at ${x.format(trace.x[i])}`);
    return lowest ? `${trace.name}: lowest ${lowest}, highest ${highest}.` : [];
  });
  return [`${title}, from ${x.format(x.min)} to ${x.format(x.max)}.`, ...sentences].join(" ");
}

/** Evenly spread points of the first trace, with its lowest and highest. */
export function linePlotTable(plot: LinePlot): PlotTable {
  const traces = named(plot.traces);
  const [first] = traces;
  const indices = first ? [...spread(...shownOf(first, plot)), ...extremesOf(first, plot)] : [];
  const cell = (trace: Trace, at: number): string =>
    at >= trace.x[0] && at <= trace.x[trace.x.length - 1]
      ? plot.y.format(trace.y[bisectCenter(trace.x, at)])
      : NO_VALUE;
  return {
    head: [plot.x.label, ...traces.map(({ name }) => name)],
    rows: [...new Set(indices)]
      .sort((a, b) => a - b)
      .map((i) => [plot.x.format(first.x[i]), ...traces.map((trace) => cell(trace, first.x[i]))]),
  };
}

export function smithPlotSummary({ title, traces, points = [], referenceOhms }: SmithPlot): string {
  const ohms = (reflection: Complex): string => formatImpedance(figuresOf(reflection, referenceOhms).impedance);
  const course = (trace: SmithTrace): string => {
    const [from, to, best] = [0, trace.re.length - 1, indexNearestTo(trace, ZERO)].map((i) => ohms(pointAt(trace, i)));
    return `${trace.name} runs from ${from} to ${to}, and comes nearest to the centre at ${best}.`;
  };
  const dots = points.map(({ label, reflection }) => `${label}: ${ohms(reflection)}.`);
  return [`${title}.`, ...named(traces).map(course), ...dots].join(" ");
}

export function smithPlotTable({ traces, points = [], referenceOhms }: SmithPlot): PlotTable {
  const row = (name: string, reflection: Complex): string[] => {
    const { impedance, swr } = figuresOf(reflection, referenceOhms);
    return [name, formatImpedance(impedance), formatSwr(swr)];
  };
  const along = (trace: SmithTrace): string[][] =>
    spread(0, trace.re.length).map((i) => row(`${trace.name}, point ${i + 1}`, pointAt(trace, i)));
  return {
    head: ["Point", "Impedance", "SWR"],
    rows: [...points.map(({ label, reflection }) => row(label, reflection)), ...named(traces).flatMap(along)],
  };
}

const named = <T extends { readonly name: string }>(traces: readonly T[]): T[] => traces.filter(({ name }) => name);

function shownOf({ x }: Trace, plot: LinePlot): [from: number, to: number] {
  return [bisectLeft(x, plot.x.min), bisectRight(x, plot.x.max)];
}

function spread(from: number, to: number): number[] {
  const count = Math.min(MOST_ROWS, to - from);
  return range(count).map((row) => from + Math.round((row * (to - from - 1)) / Math.max(1, count - 1)));
}

/** The indices of the lowest and the highest point in sight; none if there is no point. */
function extremesOf(trace: Trace, plot: LinePlot): number[] {
  const { y } = trace;
  const [from, to] = shownOf(trace, plot);
  let [lowest, highest] = [-1, -1];
  for (let i = from; i < to; i++) {
    if (Number.isNaN(y[i])) continue;
    if (lowest < 0 || y[i] < y[lowest]) lowest = i;
    if (highest < 0 || y[i] > y[highest]) highest = i;
  }
  return lowest < 0 ? [] : [lowest, highest];
}
