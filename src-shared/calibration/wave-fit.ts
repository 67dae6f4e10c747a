import { type Complex, complex } from "../rf/complex";
import type { ComplexColumn, Stretch } from "../rf/sweep";

const WIDEST_FIT = 6;

/** Below this turn between points the waves are hard to tell apart, and a polynomial is as exact. */
const LEAST_TURN = 0.05;

/** At half a turn between points the two waves look alike. */
const MOST_TURN = 0.9 * Math.PI;

/** A much shorter step than its neighbour's would magnify the noise. */
const SHORTEST_STEP_RATIO = 0.25;

/**
 * Interpolates curves of the form p(f)·e^(+jkf) + q(f)·e^(−jkf), with polynomials p and q: two waves that change
 * slowly. That is what a cable makes of every quantity behind it, so few points a turn are enough.
 */
export class WaveFit {
  private readonly size: number;
  private readonly centreHz: number;
  private readonly stepHz: number;
  private readonly turn: number;
  private readonly inverse: number[][];
  private readonly basis: number[] = [];
  private readonly weights: number[] = [];

  /** `points` are one, or an even number. */
  constructor(
    grid: Float64Array,
    private readonly points: Stretch,
    radiansPerHz: number,
  ) {
    const { from, to } = points;
    this.size = to - from;
    this.centreHz = (grid[from] + grid[to - 1]) / 2;
    this.stepHz = this.size > 1 ? (grid[to - 1] - grid[from]) / (this.size - 1) : 1;
    const turn = Math.abs(radiansPerHz * this.stepHz);
    this.turn = turn > LEAST_TURN && turn < MOST_TURN ? turn : 0;
    this.inverse = inverted(Array.from({ length: this.size }, (_, i) => [...this.basisAt(grid[from + i])]));
  }

  /** Chooses the frequency that `read` answers for. */
  at(frequencyHz: number): this {
    const basis = this.basisAt(frequencyHz);
    for (let i = 0; i < this.size; i++) {
      let weight = 0;
      for (let k = 0; k < this.size; k++) weight += basis[k] * this.inverse[k][i];
      this.weights[i] = weight;
    }
    return this;
  }

  read(column: ComplexColumn): Complex {
    let re = 0;
    let im = 0;
    for (let i = 0; i < this.size; i++) {
      re += this.weights[i] * column.re[this.points.from + i];
      im += this.weights[i] * column.im[this.points.from + i];
    }
    return complex(re, im);
  }

  /** cos, sin, x·cos, x·sin, … or, without a turn, 1, x, x², … */
  private basisAt(frequencyHz: number): readonly number[] {
    const { basis, turn } = this;
    const x = (frequencyHz - this.centreHz) / this.stepHz;
    basis[0] = turn ? Math.cos(turn * x) : 1;
    basis[1] = turn ? Math.sin(turn * x) : x;
    for (let k = 2; k < this.size; k++) basis[k] = basis[k - 2] * (turn ? x : x * x);
    return basis;
  }
}

/** An even number of points around the step after `below`, as central as can be, and never across a break. */
export function pointsAround(grid: Float64Array, below: number, breaksAfter: (index: number) => boolean): Stretch {
  const shortestHz = SHORTEST_STEP_RATIO * (grid[below + 1] - grid[below]);
  const joins = (i: number): boolean =>
    i >= 0 && i + 1 < grid.length && grid[i + 1] - grid[i] >= shortestHz && !breaksAfter(i);
  let from = below;
  let to = below + 2;
  while (to - from < WIDEST_FIT && !breaksAfter(below)) {
    if (joins(from - 1) && joins(to - 1)) [from, to] = [from - 1, to + 1];
    else if (joins(from - 1) && joins(from - 2)) from -= 2;
    else if (joins(to - 1) && joins(to)) to += 2;
    else break;
  }
  return { from, to };
}

/** Gauss–Jordan with row pivoting. It runs for every step of a calibration, where ml-matrix takes twice as long. */
function inverted(matrix: readonly (readonly number[])[]): number[][] {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row.slice(0, size), ...matrix.map((_, k) => (i === k ? 1 : 0))]);
  for (let i = 0; i < size; i++) {
    for (let k = i + 1; k < size; k++) {
      if (Math.abs(rows[k][i]) > Math.abs(rows[i][i])) [rows[i], rows[k]] = [rows[k], rows[i]];
    }
    const pivotRow = rows[i];
    const pivot = pivotRow[i];
    for (let k = i; k < 2 * size; k++) pivotRow[k] /= pivot;
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : row[i];
      for (let k = i; k < 2 * size; k++) row[k] -= factor * pivotRow[k];
    }
  }
  return rows.map((row) => row.slice(size));
}
