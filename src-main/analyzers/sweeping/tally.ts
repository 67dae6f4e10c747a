import { range } from "d3-array";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import { type ComplexColumn, type Origin, type Stretch, type Sweep, emptyColumn, pick, slice } from "#shared/rf/sweep";
import type { PlacedPass } from "./passes";

/** The mean of all readings of each point of a sweep, as the passes come in. */
export class Tally {
  private readonly toldHz: Float64Array;
  private readonly means: readonly ComplexColumn[];
  private readonly readings: Uint8Array;
  private length = 0;

  constructor(
    private readonly askedHz: Float64Array,
    transmission: boolean,
  ) {
    this.toldHz = askedHz.slice();
    this.means = range(transmission ? 2 : 1).map(() => emptyColumn(askedHz.length));
    this.readings = new Uint8Array(askedHz.length);
  }

  /** Counts in a stretch of a pass, whose grid begins at the sweep's point `offset`. */
  add({ from: first, frequencyHz, channels }: PlacedPass, { from, to }: Stretch, offset: number): void {
    for (let i = from - first, point = offset + from; i < to - first; i++, point++) {
      // A single hertz is the rounding of a step, and would make the grid depend on where the passes happen to end.
      if (Math.abs(frequencyHz[i] - this.askedHz[point]) > 1) this.toldHz[point] = frequencyHz[i];
      let sum = 0;
      for (let c = 0; c < channels.length; c++) sum += channels[c].re[i] + channels[c].im[i];
      if (!Number.isFinite(sum)) continue;
      const count = ++this.readings[point];
      for (let c = 0; c < channels.length; c++) {
        const { re, im } = this.means[c];
        re[point] += (channels[c].re[i] - re[point]) / count;
        im[point] += (channels[c].im[i] - im[point]) / count;
      }
    }
    this.length = Math.max(this.length, offset + to);
  }

  /** Where the analyzer gave no value. */
  missingHz(): number[] {
    const missing: number[] = [];
    for (let i = 0; i < this.length; i++) if (this.readings[i] === 0) missing.push(this.toldHz[i]);
    return missing;
  }

  /** The points so far that have a value, in columns of their own. */
  sweep(origin: Origin): Sweep {
    const [s11, s21] = this.means;
    // Steps finer than the analyzer prints come back as repeated frequencies.
    const frequencyHz = rises(this.toldHz) ? this.toldHz : this.askedHz;
    const all = { frequencyHz, ...s11, ...(s21 && { s21 }), referenceOhms: SYSTEM_OHMS, origin };
    if (!this.readings.subarray(0, this.length).includes(0)) return slice(all, { from: 0, to: this.length });
    const valued = range(this.length).filter((i) => this.readings[i] > 0);
    return pick(all, valued);
  }
}

function rises(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] <= values[i - 1]) return false;
  return true;
}
