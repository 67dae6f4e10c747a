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
export function unevenToTime(scatter: Scatter): { inTime: Interleaved; smear: number } {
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
