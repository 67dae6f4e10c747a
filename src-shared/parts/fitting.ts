import { range } from "d3-array";
import { LuDecomposition, Matrix } from "ml-matrix";
import { type Complex, complex } from "../rf/complex";
import { stretchWithin } from "../rf/grid";
import { interpolate } from "../rf/interpolate";
import type { Curve, Stretch } from "../rf/sweep";

export interface Line {
  readonly intercept: number;
  readonly slope: number;
}

type Column = (index: number) => number;

/** The weighted least-squares line. It is level where the points do not tell a slope. */
export function fitLine({ from, to }: Stretch, x: Column, y: Column, weight: Column = () => 1): Line {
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

/** Within this share of a frequency, a coil's admittance or a capacitor's impedance is a straight line. */
const STRAIGHT_WITHIN = 0.02;
const FEWEST_TO_SMOOTH = 5;

/** A slow curve at one frequency, with the noise of a dense sweep averaged away. */
export function smoothedAt(curve: Curve, atHz: number): Complex {
  const { frequencyHz, re, im } = curve;
  const near = stretchWithin(frequencyHz, {
    startHz: atHz * (1 - STRAIGHT_WITHIN),
    stopHz: atHz * (1 + STRAIGHT_WITHIN),
  });
  if (near.to - near.from < FEWEST_TO_SMOOTH) return interpolate(frequencyHz, curve, atHz);
  const offsetHz: Column = (i) => frequencyHz[i] - atHz;
  return complex(fitLine(near, offsetHz, (i) => re[i]).intercept, fitLine(near, offsetHz, (i) => im[i]).intercept);
}

/** No more than `most` evenly spread indices of a stretch. */
export const thinned = ({ from, to }: Stretch, most: number): number[] =>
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
