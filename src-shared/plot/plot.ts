import type { Complex } from "../rf/complex";
import type { ComplexColumn } from "../rf/sweep";

// A chart as plain data. The window draws it on a canvas; exports and reports draw the same data as SVG.

/** Safe for colour blindness. Each theme gives the names its own shades. */
export const COLORS = ["blue", "orange", "green", "purple", "red", "grey"] as const;
export type Color = (typeof COLORS)[number];

export interface Stroke {
  readonly name: string;
  readonly color: Color;
  readonly dashed?: boolean;
  readonly opacity?: number;
  /** Marks each point, for data of few points. */
  readonly dots?: boolean;
  /** Leaves the line out where a run over several bands measured nothing. */
  readonly gapFollows?: (index: number) => boolean;
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Axis {
  /** The quantity and its unit. */
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly log?: boolean;
  readonly ticks: readonly Tick[];
  /** A value with its unit, for readouts and tables. */
  readonly format: (value: number) => string;
}

/** x never falls. A y of NaN breaks the line. */
export interface Trace extends Stroke {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

export interface Area {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** Shades it as doubtful, and not as a band. */
  readonly doubtful?: boolean;
}

export interface LinePlot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** The first lies on top. */
  readonly traces: readonly Trace[];
  /** Shaded stretches of x. */
  readonly areas?: readonly Area[];
  /** Horizontal lines. */
  readonly limits?: readonly number[];
  /** Labelled vertical lines. */
  readonly pins?: readonly Tick[];
}

export interface SmithTrace extends Stroke, ComplexColumn {}

export interface SmithPoint {
  readonly reflection: Complex;
  readonly label: string;
  readonly color: Color;
}

export interface SmithPlot {
  readonly title: string;
  readonly referenceOhms: number;
  readonly traces: readonly SmithTrace[];
  readonly points?: readonly SmithPoint[];
  /** Outlines of shaded regions, such as a tuner's reach. */
  readonly regions?: readonly (readonly Complex[])[];
  readonly swrCircle?: number;
  readonly admittance?: boolean;
}

/** A canvas context, or anything else that takes a line. */
export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}
