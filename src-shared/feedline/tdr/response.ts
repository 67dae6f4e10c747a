import { bisectRight, median, range, sum } from "d3-array";
import FFT from "fft.js";
import { type ComplexColumn, emptyColumn } from "../../rf/sweep";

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

/** Real and imaginary parts in turn, as the FFT takes them. */
type Interleaved = Float64Array;

/** Setting up a transform costs more than running it, and there are only a dozen sizes. */
const transforms = new Map<number, FFT>();

/** Σ X·e^(+j2πkn/N), with no division by N. */
export function toTime(spectrum: Interleaved): Interleaved {
  const out = new Float64Array(spectrum.length);
  transformOf(spectrum.length / 2).inverseTransform(out, spectrum);
  for (let i = 0; i < out.length; i++) out[i] *= out.length / 2;
  return out;
}

/** The inverse of `toTime`. */
function toFrequency(response: Interleaved): Interleaved {
  const out = new Float64Array(response.length);
  transformOf(response.length / 2).transform(out, response);
  for (let i = 0; i < out.length; i++) out[i] /= out.length / 2;
  return out;
}

export function separated(values: Interleaved): ComplexColumn {
  const column = emptyColumn(values.length / 2);
  for (let i = 0; i < column.re.length; i++) {
    column.re[i] = values[2 * i];
    column.im[i] = values[2 * i + 1];
  }
  return column;
}

/** Room for at least this many complex values, and for enough of them to draw a smooth curve. */
export function latticeFor(count: number): Interleaved {
  return new Float64Array(2 * 2 ** Math.ceil(Math.log2(Math.max(512, count))));
}

function transformOf(size: number): FFT {
  const transform = transforms.get(size) ?? new FFT(size);
  transforms.set(size, transform);
  return transform;
}

/** A window's weight, from 1 at x = 0 to its edge at x = ±1. */
type Taper = (x: number) => number;

interface Window {
  readonly name: string;
  readonly taper: Taper;
}

const KAISER_BETA = 6;
const KAISER_PEAK = besselI0(KAISER_BETA);

/** From the sharpest to the one with the least ringing. */
export const WINDOWS = {
  none: { name: "None (sharpest, rings)", taper: () => 1 },
  hann: { name: "Hann", taper: (x) => 0.5 + 0.5 * Math.cos(Math.PI * x) },
  kaiser: { name: "Kaiser", taper: (x) => besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - x * x))) / KAISER_PEAK },
  blackman: {
    name: "Blackman (smoothest)",
    taper: (x) => 0.42 + 0.5 * Math.cos(Math.PI * x) + 0.08 * Math.cos(2 * Math.PI * x),
  },
} as const satisfies Record<string, Window>;

export type WindowName = keyof typeof WINDOWS;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-7 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

/** Readings that lie between the nodes of a lattice. All is counted in nodes and in samples of its transform. */
interface Scatter {
  readonly positions: Float64Array;
  readonly values: Interleaved;
  /** A lattice of zeros. */
  readonly lattice: Interleaved;
  /** The samples in which echoes are sought, and how many of them one echo fills on each side of its peak. */
  readonly rangeSamples: number;
  readonly lobeSamples: number;
}

interface Attempt {
  /** The echoes so far, in time and in frequency. */
  readonly explained: Interleaved;
  readonly expected: Interleaved;
  readonly rest: Interleaved;
  /** Of the rest, in each sample sought, from one lobe before zero. */
  readonly sizes: Float64Array;
  readonly strongest: number;
}

const MOST_PASSES = 12;
/** In each pass, what reaches this share of the strongest unexplained echo is taken to be real. */
const CREDIBLE = 0.5;
/** Of the strongest echo: as little as the window itself leaks. */
const NEGLIGIBLE = 0.004;
/** Noise peaks at up to this many times its median. */
const NOISE_CREST = 3.5;

/**
 * The transform of unevenly spaced readings. Done plainly, each echo would smear false ones over the whole range;
 * so the strongest are explained first, and only what they leave of the readings is transformed again.
 * A peak below `smear` may still be false.
 */
function unevenToTime(scatter: Scatter): { inTime: Interleaved; smear: number } {
  const { lattice, positions } = scatter;
  const isEcho = new Uint8Array(lattice.length / 2);
  let best = attemptWith(scatter, lattice, lattice);
  const negligible = NEGLIGIBLE * best.strongest;
  for (let pass = 0; pass < MOST_PASSES && best.strongest > negligible; pass++) {
    if (pass > 0 && isNoise(best)) break;
    markEchoes(isEcho, best, scatter.lobeSamples);
    const explained = best.explained.slice();
    for (let i = 0; i < explained.length; i++) explained[i] += isEcho[i >> 1] * best.rest[i];
    const next = attemptWith(scatter, explained, toFrequency(explained));
    if (next.strongest >= best.strongest) break;
    best = next;
  }
  // Beyond the sweep's ends no reading has held the explanation in check.
  const inTime = toTime(best.expected.fill(0, 2 * Math.ceil(positions[positions.length - 1])));
  for (let i = 0; i < inTime.length; i++) inTime[i] += best.rest[i];
  return { inTime, smear: 2 * Math.max(best.strongest, negligible) };
}

function attemptWith(scatter: Scatter, explained: Interleaved, expected: Interleaved): Attempt {
  const rest = toTime(gridded(scatter, expected));
  const sizes = new Float64Array(scatter.rangeSamples);
  let strongest = 0;
  for (let k = 0; k < sizes.length; k++) {
    const i = (2 * (k - scatter.lobeSamples) + rest.length) % rest.length;
    sizes[k] = Math.sqrt(rest[i] ** 2 + rest[i + 1] ** 2);
    strongest = Math.max(strongest, sizes[k]);
  }
  return { explained, expected, rest, sizes, strongest };
}

function isNoise({ sizes, strongest }: Attempt): boolean {
  return sizes.filter((size) => NOISE_CREST * size > strongest).length > sizes.length / 2;
}

/** Marks the whole main lobe of each credible echo. */
function markEchoes(isEcho: Uint8Array, { sizes, strongest }: Attempt, lobeSamples: number): void {
  for (let k = 0; k < sizes.length; k++) {
    if (sizes[k] < CREDIBLE * strongest) continue;
    for (let i = k - 2 * lobeSamples; i <= k; i++) isEcho[(i + isEcho.length) % isEcho.length] = 1;
  }
}

/** What `expected` leaves of each reading, shared among the four nearest nodes and weighted by the width it stands for. */
function gridded({ positions, values }: Scatter, expected: Interleaved): Interleaved {
  const lattice = new Float64Array(expected.length);
  const last = positions.length - 1;
  // The lattice is periodic, and its length a power of two.
  const wrap = lattice.length - 1;
  for (let i = 0; i <= last; i++) {
    const below = Math.floor(positions[i]);
    const shares = cubicShares(positions[i] - below);
    const width = (positions[Math.min(last, i + 1)] - positions[Math.max(0, i - 1)]) / 2;
    for (let part = 0; part < 2; part++) {
      const first = 2 * (below - 1) + part;
      let rest = values[2 * i + part];
      for (let k = 0; k < 4; k++) rest -= shares[k] * expected[(first + 2 * k) & wrap];
      for (let k = 0; k < 4; k++) lattice[(first + 2 * k) & wrap] += shares[k] * width * rest;
    }
  }
  return lattice;
}

/** Lagrange's weights of the nodes −1, 0, 1 and 2 for a point at x. */
function cubicShares(x: number): number[] {
  return [
    (-x * (x - 1) * (x - 2)) / 6,
    ((x * x - 1) * (x - 2)) / 2,
    (-x * (x + 1) * (x - 2)) / 2,
    (x * (x * x - 1)) / 6,
  ];
}
