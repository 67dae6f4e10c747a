import { bisectRight } from "d3-array";
import { type ComplexColumn, emptyColumn } from "../rf/sweep";

/** Z0 and γl over frequency. Unlike the sweeps they came from, they change slowly, and so interpolate well. */
export interface LineTable {
  readonly frequencyHz: Float64Array;
  readonly z0: ComplexColumn;
  /** γl of the whole length: nepers, and unwrapped radians. */
  readonly propagation: ComplexColumn;
}

/** A lossless two-port at 50 Ω. With Γ' behind it, it reads (b + t·Γ')/(1 + b*·t·Γ'), where t = e^(−j·radians). */
export interface NearEnd {
  /** b */
  readonly reflection: ComplexColumn;
  /** There and back. */
  readonly radians: Float64Array;
}

/** The same table at other rising frequencies. Beyond its ends, loss goes on as √f and phase as f. */
export function tableOn({ frequencyHz: grid, ...table }: LineTable, frequencyHz: Float64Array): LineTable {
  const z0 = emptyColumn(frequencyHz.length);
  const propagation = emptyColumn(frequencyHz.length);
  forEachPlace(grid, frequencyHz, (i, below, share, beyond) => {
    const nepers = mixed(table.propagation.re, below, share);
    z0.re[i] = mixed(table.z0.re, below, share);
    z0.im[i] = mixed(table.z0.im, below, share);
    propagation.re[i] = nepers * Math.sqrt(beyond);
    // Skin effect turns the phase by as many radians as it loses nepers, so that part goes as √f too.
    propagation.im[i] = (mixed(table.propagation.im, below, share) - nepers) * beyond + propagation.re[i];
  });
  return { frequencyHz, z0, propagation };
}

/** The same near end at other rising frequencies. Beyond its ends, it goes on as a small reactance would. */
export function nearEndOn(grid: Float64Array, nearEnd: NearEnd, frequencyHz: Float64Array): NearEnd {
  const reflection = emptyColumn(frequencyHz.length);
  const radians = new Float64Array(frequencyHz.length);
  forEachPlace(grid, frequencyHz, (i, below, share, beyond) => {
    const re = mixed(nearEnd.reflection.re, below, share);
    const im = mixed(nearEnd.reflection.im, below, share);
    // |b|²/(1 − |b|²) of a reactance grows with f², which keeps |b| below 1.
    const growth = beyond / Math.sqrt(1 + (re * re + im * im) * (beyond * beyond - 1));
    reflection.re[i] = re * growth;
    reflection.im[i] = im * growth;
    radians[i] = mixed(nearEnd.radians, below, share) * beyond;
  });
  return { reflection, radians };
}

/** Each frequency lies a `share` of the way from row `below` to the next, or `beyond` times the nearest row's. */
function forEachPlace(
  grid: Float64Array,
  frequencyHz: Float64Array,
  visit: (index: number, below: number, share: number, beyond: number) => void,
): void {
  const last = grid.length - 1;
  let below = bisectRight(grid, frequencyHz[0], 1, last) - 1;
  for (let i = 0; i < frequencyHz.length; i++) {
    const within = Math.min(Math.max(frequencyHz[i], grid[0]), grid[last]);
    while (grid[below + 1] < within) below++;
    visit(i, below, (within - grid[below]) / (grid[below + 1] - grid[below]), frequencyHz[i] / within);
  }
}

/** A straight line between the two nearest rows. */
export function between(grid: Float64Array, values: Float64Array, at: number): number {
  if (grid.length === 1) return values[0];
  const below = bisectRight(grid, at, 1, grid.length - 1) - 1;
  return mixed(values, below, (at - grid[below]) / (grid[below + 1] - grid[below]));
}

function mixed(values: Float64Array, below: number, share: number): number {
  return values[below] + share * (values[below + 1] - values[below]);
}
