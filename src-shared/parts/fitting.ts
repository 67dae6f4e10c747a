import { range } from "d3-array";
import { LuDecomposition, Matrix } from "ml-matrix";
import { type Complex, complex } from "../rf/complex";
import { stretchWithin } from "../rf/grid";
import { interpolate } from "../rf/interpolate";
import type { Curve, Stretch } from "../rf/sweep";

export interface FittedLine {
  readonly intercept: number;
  readonly slope: number;
}

type Column = (index: number) => number;

/** The weighted least-squares line. It is level where the points do not tell a slope. */
export function fitLine({ from, to }: Stretch, x: Column, y: Column, weight: Column = () => 1): FittedLine {
  // West's running sums, which do not cancel however far from zero x lies.
  let [total, meanX, meanY, xx, xy] = [0, 0, 0, 0, 0];
  for (let i = from; i < to; i++) {
    const w = weight(i);
    if (w === 0) continue;
    const dx = x(i) - meanX;
    const dy = y(i) - meanY;
    const share = w / (total + w);
    xx += total * share * dx * dx;
    xy += total * share * dx * dy;
    meanX += share * dx;
    meanY += share * dy;
    total += w;
  }
  const slope = xx > 0 ? xy / xx : 0;
  return { intercept: meanY - slope * meanX, slope };
}

/** Within this share of a frequency, a part's curve is a straight line. */
const STRAIGHT_WITHIN = 0.02;
const FEWEST_TO_SMOOTH = 5;
/** What `interpolate` looks at on each side. */
const NEIGHBOURS = 4;

/**
 * A coil's admittance or a capacitor's impedance at one frequency, with the noise of a dense sweep averaged away.
 * Such a curve goes as 1/f + const + f, so f times it is a parabola, which even the coarsest sweep follows.
 */
export function smoothedAt(curve: Curve, atHz: number): Complex {
  const reachHz = STRAIGHT_WITHIN * atHz;
  const near = stretchWithin(curve.frequencyHz, { startHz: atHz - reachHz, stopHz: atHz + reachHz });
  const margin = near.to - near.from < FEWEST_TO_SMOOTH ? NEIGHBOURS : 0;
  const around = (values: Float64Array): Float64Array =>
    values.subarray(Math.max(0, near.from - margin), near.to + margin);
  const grid = around(curve.frequencyHz);
  const [re, im] = [curve.re, curve.im].map((values) => around(values).map((value, i) => (value * grid[i]) / atHz));
  if (margin > 0) return interpolate(grid, { re, im }, atHz);
  const smoothed = (values: Float64Array): number =>
    fitLine(
      { from: 0, to: grid.length },
      (i) => grid[i] - atHz,
      (i) => values[i],
    ).intercept;
  return complex(smoothed(re), smoothed(im));
}

/** No more than `most` evenly spread indices of a stretch. */
export const spreadIndices = ({ from, to }: Stretch, most: number): number[] =>
  range(from, to, Math.ceil((to - from) / most));

export interface ComplexEquation {
  readonly terms: readonly Complex[];
  readonly value: Complex;
  readonly weight: number;
}

export interface ComplexFit {
  readonly coefficients: readonly Complex[];
  /** σ of each part of each coefficient, from the residuals. */
  readonly deviations: readonly number[];
}

/** Weighted least squares for Σ cₖ·termₖ = value, by the normal equations. Undefined where they are singular. */
export function fitComplex(equations: readonly ComplexEquation[]): ComplexFit | undefined {
  const count = equations[0].terms.length;
  const design = new Matrix(2 * equations.length, 2 * count);
  const values = new Matrix(design.rows, 1);
  equations.forEach(({ terms, value, weight }, i) => {
    const root = Math.sqrt(weight);
    values.set(2 * i, 0, root * value.re).set(2 * i + 1, 0, root * value.im);
    terms.forEach(({ re, im }, k) => {
      design.set(2 * i, 2 * k, root * re).set(2 * i, 2 * k + 1, -root * im);
      design.set(2 * i + 1, 2 * k, root * im).set(2 * i + 1, 2 * k + 1, root * re);
    });
  });
  const transposed = design.transpose();
  const normal = new LuDecomposition(transposed.mmul(design));
  if (normal.isSingular()) return undefined;
  const covariance = normal.solve(Matrix.eye(design.columns));
  const solution = covariance.mmul(transposed.mmul(values));
  const variance = design.mmul(solution).sub(values).norm() ** 2 / (design.rows - design.columns);
  return {
    coefficients: range(count).map((k) => complex(solution.get(2 * k, 0), solution.get(2 * k + 1, 0))),
    deviations: range(count).map((k) => Math.sqrt(variance * covariance.get(2 * k, 2 * k))),
  };
}
