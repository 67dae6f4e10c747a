import { linearAxis } from "../plot/axes";
import type { Axis, LinePlot, SmithPlot } from "../plot/plot";
import { METRES_PER_FOOT, METRES_PER_INCH } from "../rf/constants";
import type { Units } from "../rf/format";
import { fineLength } from "./text";

// What a calculator draws, as plain data.

export interface LadderPart {
  readonly placement: "series" | "shunt";
  readonly labels: readonly string[];
}

/** Three parts, as a T or a Π. */
export interface Ladder {
  readonly kind: "ladder";
  readonly title: string;
  readonly parts: readonly LadderPart[];
}

interface Dimension {
  readonly metres: number;
  readonly label: string;
}

export interface CoaxSection {
  readonly kind: "coax";
  readonly inner: Dimension;
  readonly outer: Dimension;
}

export interface PairSection {
  readonly kind: "pair";
  readonly wire: Dimension;
  readonly spacing: Dimension;
  /** Whether the wires' insulation touches, as in a twisted pair. */
  readonly insulated: boolean;
}

export interface StripSection {
  readonly kind: "strip";
  readonly width: Dimension;
  readonly height: Dimension;
}

export interface BounceDiagram {
  readonly kind: "bounce";
  readonly source: string;
  readonly load: string;
  /** The first leaves the source, and each of the others leaves the end where the one before it arrived. */
  readonly trips: readonly { readonly wave: string; readonly arrival: string }[];
}

export type Picture =
  | { readonly kind: "plot"; readonly plot: LinePlot }
  | { readonly kind: "smith"; readonly plot: SmithPlot }
  | Ladder
  | CoaxSection
  | PairSection
  | StripSection
  | BounceDiagram;

// What the calculators build their pictures from.

const AXIS_UNITS: Record<Units, readonly (readonly [name: string, metres: number])[]> = {
  metric: [
    ["µm", 1e-6],
    ["mm", 1e-3],
    ["m", 1],
  ],
  imperial: [
    ["mil", METRES_PER_INCH / 1000],
    ["in", METRES_PER_INCH],
    ["ft", METRES_PER_FOOT],
  ],
};

/** A size on a drawing, without trailing zeros. */
export function dimension(name: string, metres: number, units: Units): Dimension {
  return { metres, label: `${name} = ${fineLength(metres, units).replace(/\.0+(?= )|(?<=\.\d*[1-9])0+(?= )/, "")}` };
}

/** `labels` are those of each part, from the input to the output. */
export function ladder(title: string, shape: "t" | "pi", labels: readonly string[][]): Ladder {
  const inSeries = (index: number): boolean => (index === 1) === (shape === "pi");
  const parts = labels.map((texts, i): LadderPart => ({ placement: inSeries(i) ? "series" : "shunt", labels: texts }));
  return { kind: "ladder", title, parts };
}

/** With values in metres, and ticks at round numbers of the user's unit. */
export function lengthAxis(fromM: number, toM: number, units: Units): Axis {
  const fitting = AXIS_UNITS[units].findLast(([, size]) => toM >= size);
  const [name, metres] = fitting ?? AXIS_UNITS[units][0];
  const ticks = linearAxis("", fromM / metres, toM / metres).ticks.map((tick) => ({
    ...tick,
    value: tick.value * metres,
  }));
  return { label: name, min: fromM, max: toM, ticks, format: (value) => fineLength(value, units) };
}

/** `count` even steps from zero to `end`, with both ends. */
export function stepsTo(end: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (end * i) / count);
}
