import { complex } from "../../rf/complex";
import { reflectionOfPhasors, terminalsOf } from "./driven-line";

// A step or a pulse on a lossless line between two resistances. Time counts in one-way delays.

export type LineEnd = "source" | "load";

export interface Transient {
  /** The first wave. */
  readonly launchedVolts: number;
  readonly reflection: Readonly<Record<LineEnd, number>>;
  /** Infinite for a step. */
  readonly width: number;
}

export function transientOf(volts: number, ohms: Record<LineEnd | "line", number>, width: number): Transient {
  const at = (end: LineEnd): number => reflectionOfPhasors(terminalsOf(complex(ohms[end])), complex(ohms.line)).re;
  const launchedVolts = (volts * ohms.line) / (ohms.line + ohms.source);
  return { launchedVolts, reflection: { source: at("source"), load: at("load") }, width };
}

/** The wave on its `trip`th passage of the line, counted from 0. */
export function waveVolts({ launchedVolts, reflection }: Transient, trip: number): number {
  return launchedVolts * reflection.load ** Math.ceil(trip / 2) * reflection.source ** Math.floor(trip / 2);
}

/** A pulse is a step, and its opposite `width` later. */
export function voltsAt(transient: Transient, end: LineEnd, time: number): number {
  return stepVolts(transient, end, time) - stepVolts(transient, end, time - transient.width);
}

/** Each arrival adds its wave and its reflection; the arrivals at one end are a geometric series. */
function stepVolts({ launchedVolts, reflection: { source, load } }: Transient, end: LineEnd, time: number): number {
  if (time < 0) return 0;
  const arrivals = Math.floor((end === "load" ? time + 1 : time) / 2);
  const round = source * load;
  const sum = round === 1 ? arrivals : (1 - round ** arrivals) / (1 - round);
  return launchedVolts * (end === "load" ? (1 + load) * sum : 1 + load * (1 + source) * sum);
}

/** Where a step leaves both ends. None where neither end absorbs, so that it rings for ever. */
export function settledVolts({ launchedVolts, reflection: { source, load } }: Transient): number | undefined {
  return Math.abs(source * load) === 1 ? undefined : (launchedVolts * (1 + load)) / (1 - source * load);
}

/** The voltage at one end up to `until`, as the corners of a staircase. */
export function staircaseAt(transient: Transient, end: LineEnd, until: number): { times: number[]; volts: number[] } {
  const whole = Array.from({ length: Math.ceil(until) }, (_, i) => i);
  const trailing = whole.map((time) => time + transient.width).filter((time) => time < until);
  const edges = [...whole, ...trailing, until]
    .sort((a, b) => a - b)
    .filter((time, i, all) => !(time - all[i - 1] < 1e-9));
  const treads = edges
    .slice(1)
    .map((to, i) => ({ from: edges[i], to, level: voltsAt(transient, end, (edges[i] + to) / 2) }));
  return {
    times: [0, ...treads.flatMap(({ from, to }) => [from, to])],
    volts: [0, ...treads.flatMap(({ level }) => [level, level])],
  };
}
