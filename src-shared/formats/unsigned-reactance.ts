import { extent } from "d3-array";
import { type Complex, abs, arg, div, sub } from "../rf/complex";
import { noiseOf } from "../rf/noise";
import { impedanceOf } from "../rf/reflection";
import { type ComplexColumn, pointAt } from "../rf/sweep";

// The first miniVNA and the MFJ-259B give |X|. That mirrors the lower half of the Smith chart into the upper.

/** In Γ: a smaller movement may be noise or rounding. */
const NOISE = 0.02;

/** The least turn between two strides that is no rounding, in radians. */
const LEAST_TURN = 0.02;

/**
 * Whether X never goes below zero, and yet behaves as only the mirror image of a capacitive load does. A poor
 * calibration can turn a curve the wrong way too, so the turn counts only in a file that states X, not S11.
 */
export function lacksSignOfX(column: ComplexColumn, statesImpedance: boolean): boolean {
  if (column.im.some((im) => im < 0)) return false;
  return bouncesOffZero(column) || (statesImpedance && turnsAnticlockwise(column));
}

/** A V on the real axis, which becomes a straight line when one arm is turned down. A curve that grazes it is a U. */
function bouncesOffZero(column: ComplexColumn): boolean {
  const { im } = column;
  const bendOf = (a: number, b: number, c: number, d: number): number =>
    Math.abs(a - 2 * b + c) + Math.abs(b - 2 * c + d);
  // Where points lie closer than the noise, some are passed over.
  const step = Math.floor(im.length / strides(column, NOISE).length);
  const leastHeight = step > 1 ? Math.max(2 * NOISE, 10 * noiseOf(column)) : 2 * NOISE;
  for (let i = 3 * step; i < im.length; i++) {
    const [a, b, c, d] = [im[i - 3 * step], im[i - 2 * step], im[i - step], im[i]];
    const isV = a > b && d > c && a + d > leastHeight && bendOf(-a, -b, c, d) < 0.4 * bendOf(a, b, c, d);
    if (isV) return true;
  }
  return false;
}

/** By Foster's theorem a real curve turns clockwise. Where X falls, a real one is within a loop, and turns the more. */
function turnsAnticlockwise(column: ComplexColumn): boolean {
  const [width, height] = [column.re, column.im]
    .map((values) => extent(values))
    .map(([least = 0, most = 0]) => most - least);
  const path = strides(column, Math.min(Math.max(Math.hypot(width, height) / 8, NOISE), 10 * NOISE));
  let [wrong, right] = [0, 0];
  for (let i = 2; i < path.length; i++) {
    const [a, b, c] = path.slice(i - 2, i + 1);
    if (reactanceOf(a) <= reactanceOf(b) || reactanceOf(b) <= reactanceOf(c)) continue;
    if (arg(div(sub(c, b), sub(b, a))) > LEAST_TURN) wrong++;
    else right++;
  }
  return wrong >= 2 && wrong > right;
}

/** Points of the curve that are at least so far apart. */
function strides(column: ComplexColumn, length: number): Complex[] {
  const path = [pointAt(column, 0)];
  for (let i = 1; i < column.re.length; i++) {
    if (abs(sub(pointAt(column, i), path[path.length - 1])) >= length) path.push(pointAt(column, i));
  }
  return path;
}

const reactanceOf = (reflection: Complex): number => impedanceOf(reflection, 1).im;
