import { linearAxis } from "../plot/axes";
import type { Axis } from "../plot/plot";
import { METRES_PER_FOOT, METRES_PER_INCH } from "../rf/constants";
import type { Units } from "../rf/format";
import type { Dimension, Ladder, LadderPart } from "./picture";
import { fineLength } from "./text";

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
