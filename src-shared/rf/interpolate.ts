import { bisectRight } from "d3-array";
import { type Complex, complex } from "./complex";
import { formatFrequency, formatRange } from "./format";
import { covers, gapFollows } from "./grid";
import { Problem } from "./problem";
import { type Figures, figuresOf, impedanceOf } from "./reflection";
import { type ComplexColumn, type Sweep, columnOf, pointAt, rangeOf } from "./sweep";

/**
 * A cubic through the four nearest points; Γ runs in arcs, which straight lines would cut short and so flatter the SWR.
 * Beyond the grid the end value holds: callers that must not extrapolate ask `covers` first.
 */
export function interpolate(grid: Float64Array, column: ComplexColumn, frequencyHz: number): Complex {
  const below = bisectRight(grid, frequencyHz) - 1;
  if (below < 0) return pointAt(column, 0);
  if (below === grid.length - 1 || grid[below] === frequencyHz) return pointAt(column, below);

  const first = below > 0 && !gapFollows(grid, below - 1) ? below - 1 : below;
  const last = below + 2 < grid.length && !gapFollows(grid, below + 1) ? below + 2 : below + 1;
  let re = 0;
  let im = 0;
  for (let i = first; i <= last; i++) {
    let weight = 1;
    for (let k = first; k <= last; k++) if (k !== i) weight *= (frequencyHz - grid[k]) / (grid[i] - grid[k]);
    re += weight * column.re[i];
    im += weight * column.im[i];
  }
  return complex(re, im);
}

export function resample(grid: Float64Array, column: ComplexColumn, onto: Float64Array): ComplexColumn {
  return columnOf(onto.length, (i) => interpolate(grid, column, onto[i]));
}

/** Γ at any frequency that the sweep covers. */
export function reflectionAt(sweep: Sweep, frequencyHz: number): Complex {
  if (!covers(sweep.frequencyHz, frequencyHz)) {
    throw new Problem(
      "outside-sweep",
      `${formatFrequency(frequencyHz)} is outside what was measured (${formatRange(rangeOf(sweep))}). ` +
        "Choose a frequency inside the sweep, or sweep a range that includes it.",
    );
  }
  return interpolate(sweep.frequencyHz, sweep, frequencyHz);
}

export function impedanceAt(sweep: Sweep, frequencyHz: number): Complex {
  return impedanceOf(reflectionAt(sweep, frequencyHz), sweep.referenceOhms);
}

export function figuresAt(sweep: Sweep, frequencyHz: number): Figures {
  return figuresOf(reflectionAt(sweep, frequencyHz), sweep.referenceOhms);
}
