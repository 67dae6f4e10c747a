import { bisectRight, median, range, sum } from "d3-array";
import type { ComplexColumn } from "../../rf/sweep";
import { latticeFor, separated, toTime } from "./transform";
import { unevenToTime } from "./uneven";
import { WINDOWS, type WindowName } from "./windows";

interface Spectrum extends ComplexColumn {
  readonly frequencyHz: Float64Array;
}

/**
 * Σ w·Γ·e^(j2π(f − start)t), scaled so that a lone echo peaks at its Γ. Its size needs no frequency below the
 * sweep's start. Times are round trips, and repeat after the last sample.
 */
export interface Response extends ComplexColumn {
  /** Uneven steps can fake a peak up to this size. */
  readonly smear: number;
  readonly sampleS: number;
  /** 1/step: a later echo folds back. */
  readonly rangeS: number;
  readonly startHz: number;
  readonly spanHz: number;
  /** The variance of frequency under the window. */
  readonly spreadHz2: number;
}

/** Frequencies written in whole hertz may be off by this share of a step. */
const ROUNDING_STEPS = 0.003;
/** At least; the transform rounds its size up to a power of two. */
const SAMPLES_PER_CELL = 2.5;
/** Uneven points are laid on a lattice this many times finer than their typical step. */
const LATTICE_RATIO = 4;
/** Every window's main lobe ends within this many cells of its peak. */
const LOBE_CELLS = 3;

export function responseOf({ frequencyHz, re, im }: Spectrum, window: WindowName): Response {
  const last = frequencyHz.length - 1;
  const startHz = frequencyHz[0];
  const spanHz = frequencyHz[last] - startHz;
  const even = isEven(frequencyHz);
  const stepHz = even ? spanHz / last : typicalStepHz(frequencyHz);
  const nodeHz = even ? stepHz : stepHz / LATTICE_RATIO;
  const lattice = latticeFor((SAMPLES_PER_CELL * spanHz) / nodeHz);
  const sampleS = 2 / (lattice.length * nodeHz);

  const { taper } = WINDOWS[window];
  const places = range(-0.995, 1, 0.01);
  const area = sum(places, taper);
  const gain = (places.length / area) * (nodeHz / spanHz);
  const values = even ? lattice : new Float64Array(2 * frequencyHz.length);
  for (let i = 0; i <= last; i++) {
    const weight = gain * taper((2 * (frequencyHz[i] - startHz)) / spanHz - 1);
    values[2 * i] = weight * re[i];
    values[2 * i + 1] = weight * im[i];
  }
  const { inTime, smear } = even
    ? { inTime: toTime(values), smear: 0 }
    : unevenToTime({
        positions: frequencyHz.map((atHz) => (atHz - startHz) / nodeHz),
        values,
        lattice,
        rangeSamples: lattice.length / 2 / LATTICE_RATIO,
        lobeSamples: Math.ceil(LOBE_CELLS / (spanHz * sampleS)),
      });
  const spreadHz2 = sum(places, (x) => taper(x) * ((x * spanHz) / 2) ** 2) / area;
  return { ...separated(inTime), smear, sampleS, rangeS: 1 / stepHz, startHz, spanHz, spreadHz2 };
}

export function isEven(grid: Float64Array): boolean {
  const stepHz = (grid[grid.length - 1] - grid[0]) / (grid.length - 1);
  return grid.every((atHz, i) => Math.abs((atHz - grid[0]) / stepHz - i) < ROUNDING_STEPS);
}

/** The step that most of the span is covered in, which sets the range. */
export function typicalStepHz(grid: Float64Array): number {
  const spanHz = grid[grid.length - 1] - grid[0];
  const stepAt = (share: number): number => {
    const above = bisectRight(grid, grid[0] + share * spanHz);
    return grid[above] - grid[above - 1];
  };
  // The stride is no simple fraction, so that it cannot keep time with a pattern of steps.
  return median(range(0.2, 0.8, 0.0061), stepAt) ?? spanHz;
}
