import { median, range } from "d3-array";
import { type Interleaved, toFrequency, toTime } from "./transform";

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
  readonly explained: Interleaved;
  readonly rest: Interleaved;
  /** Of the rest, in each sample sought. */
  readonly sizes: readonly number[];
  readonly strongest: number;
}

const MOST_PASSES = 12;
/** In each pass, what reaches this share of the strongest unexplained echo is taken to be real. */
const CREDIBLE = 0.5;
/** Of the strongest echo: as little as the window itself leaks. */
const NEGLIGIBLE = 0.004;

/**
 * The transform of unevenly spaced readings. Done plainly, each echo would smear false ones over the whole range;
 * so the strongest are explained first, and only what they leave of the readings is transformed again.
 * A peak below `smear` may still be false.
 */
export function unevenToTime(scatter: Scatter): { inTime: Interleaved; smear: number } {
  const { lattice, rangeSamples, lobeSamples } = scatter;
  const size = lattice.length / 2;
  const isEcho = new Uint8Array(size);
  const sought = range(-lobeSamples, rangeSamples - lobeSamples).map((i) => (i + size) % size);
  const attemptWith = (explained: Interleaved): Attempt => {
    const rest = toTime(gridded(scatter, explained === lattice ? lattice : toFrequency(explained)));
    const sizes = sought.map((i) => Math.sqrt(rest[2 * i] ** 2 + rest[2 * i + 1] ** 2));
    return { explained, rest, sizes, strongest: sizes.reduce((most, value) => Math.max(most, value)) };
  };

  let best = attemptWith(lattice);
  const loudest = best.strongest;
  for (let pass = 0; pass < MOST_PASSES && best.strongest > NEGLIGIBLE * loudest; pass++) {
    const { explained, rest, sizes, strongest } = best;
    if (pass > 0 && strongest < 3.5 * (median(sizes) ?? 0)) break;
    sizes.forEach((value, k) => {
      if (value < CREDIBLE * strongest) return;
      for (let i = -lobeSamples; i <= lobeSamples; i++) isEcho[(sought[k] + i + size) % size] = 1;
    });
    const next = attemptWith(explained.map((value, i) => value + isEcho[i >> 1] * rest[i]));
    if (next.strongest >= strongest) break;
    best = next;
  }
  const { explained, rest, strongest } = best;
  // Beyond the sweep's ends no reading has held the explanation in check.
  const spectrum = toFrequency(explained).fill(0, 2 * Math.ceil(scatter.positions[scatter.positions.length - 1]));
  return {
    inTime: toTime(spectrum).map((value, i) => value + rest[i]),
    smear: 2 * Math.max(strongest, NEGLIGIBLE * loudest),
  };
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
