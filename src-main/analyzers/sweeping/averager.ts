import { min, range, sum } from "d3-array";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import { formatCount, formatFrequency } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import { type ComplexColumn, type Origin, type Stretch, type Sweep, emptyColumn, pick, slice } from "#shared/rf/sweep";
import type { PlacedPass } from "./passes";

export interface Readings {
  readonly sweep: Sweep;
  /** Left out of the sweep: the analyzer gave no value. */
  readonly invalidHz: readonly number[];
  /** In the sweep, though no two readings agreed. */
  readonly unsteadyHz: readonly number[];
}

/** The mean of all readings of each point of a sweep, as the passes come in. */
export class Averager {
  /** How many readings have come in, with a value or without. */
  taken = 0;

  private readonly askedHz: Float64Array;
  private readonly toldHz: Float64Array;
  private readonly means: readonly ComplexColumn[];
  private readonly counts: Uint8Array;
  private readonly unsteady = new Set<number>();
  private length = 0;

  /** One grid for each run of even steps. */
  constructor(
    private readonly grids: readonly Float64Array[],
    transmission: boolean,
  ) {
    const points = sum(grids, (grid) => grid.length);
    this.askedHz = new Float64Array(points);
    for (const grid of grids) this.askedHz.set(grid, this.offsetOf(grid));
    this.toldHz = this.askedHz.slice();
    this.means = range(transmission ? 2 : 1).map(() => emptyColumn(points));
    this.counts = new Uint8Array(points);
  }

  /** Counts in a stretch of a grid from a pass that covers it. `unsteady` are points of the pass. */
  add(grid: Float64Array, { from, to }: Stretch, pass: PlacedPass, unsteady: readonly number[]): void {
    const { frequencyHz, channels } = pass;
    const offset = this.offsetOf(grid);
    for (let i = from - pass.from, point = offset + from; point < offset + to; i++, point++) {
      // A single hertz is the rounding of a step, and would make the grid depend on where the passes happen to end.
      if (Math.abs(frequencyHz[i] - this.askedHz[point]) > 1) this.toldHz[point] = frequencyHz[i];
      if (!hasValue(channels, i)) continue;
      const count = ++this.counts[point];
      for (let c = 0; c < channels.length; c++) {
        const { re, im } = this.means[c];
        re[point] += (channels[c].re[i] - re[point]) / count;
        im[point] += (channels[c].im[i] - im[point]) / count;
      }
    }
    const counted = unsteady.map((i) => pass.from + i).filter((i) => i >= from && i < to);
    for (const i of counted) this.unsteady.add(offset + i);
    this.length = Math.max(this.length, offset + to);
    this.taken += to - from;
  }

  /** The points so far that have a value, in columns of their own. */
  sweep(origin: Origin): Sweep {
    const [s11, s21] = this.means;
    const all = { frequencyHz: this.frequencyHz, ...s11, ...(s21 && { s21 }), referenceOhms: SYSTEM_OHMS, origin };
    if (!this.counts.subarray(0, this.length).includes(0)) return slice(all, { from: 0, to: this.length });
    const valued = range(this.length).filter((i) => this.counts[i] > 0);
    return pick(all, valued);
  }

  readings(origin: Origin): Readings {
    const { frequencyHz } = this;
    return {
      sweep: this.sweep(origin),
      invalidHz: Array.from(frequencyHz.filter((_, i) => this.counts[i] === 0)),
      unsteadyHz: [...this.unsteady].map((i) => frequencyHz[i]),
    };
  }

  /** Steps finer than the analyzer prints come back as repeated frequencies. */
  private get frequencyHz(): Float64Array {
    return rises(this.toldHz) ? this.toldHz : this.askedHz;
  }

  private offsetOf(grid: Float64Array): number {
    return sum(this.grids.slice(0, this.grids.indexOf(grid)), ({ length }) => length);
  }
}

export function readingWarnings({ invalidHz, unsteadyHz }: Readings): Warning[] {
  const warnings: Warning[] = [];
  if (invalidHz.length > 0) {
    const message = `The analyzer gave no valid reading for ${where(invalidHz)}. That is left out of the sweep.`;
    warnings.push({ code: "invalid-points", message });
  }
  if (unsteadyHz.length > 0) {
    const finding = `No two readings agreed for ${where(unsteadyHz)}.`;
    warnings.push({ code: "unsteady", message: `${finding} A transmitter may be on nearby, or a contact loose.` });
  }
  return warnings;
}

function hasValue(channels: readonly ComplexColumn[], index: number): boolean {
  for (let c = 0; c < channels.length; c++) {
    if (!Number.isFinite(channels[c].re[index] + channels[c].im[index])) return false;
  }
  return true;
}

function rises(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] <= values[i - 1]) return false;
  return true;
}

function where(frequenciesHz: readonly number[]): string {
  const { length } = frequenciesHz;
  return `${formatCount(length, "point")}, ${length > 1 ? "the first " : ""}at ${formatFrequency(min(frequenciesHz) ?? NaN)}`;
}
