import { extent } from "d3-array";
import { type Complex, abs, arg, div, sub } from "../rf/complex";
import { impedanceOf } from "../rf/reflection";
import { type ComplexColumn, pointAt } from "../rf/sweep";

// The first miniVNA and the MFJ-259B give |X|. That mirrors the lower half of the Smith chart into the upper.

/** In Γ: a smaller movement may be noise or rounding. */
const NOISE = 0.02;

/** The least turn between two strides that is no rounding, in radians. */
const LEAST_TURN = 0.02;

/** Whether X never goes below zero, and yet behaves as only the mirror image of a capacitive load does. */
export function lacksSignOfX(column: ComplexColumn): boolean {
  if (column.im.some((im) => im < 0)) return false;
  return bouncesOffZero(column.im) || turnsAnticlockwise(column);
}

/** A V on the real axis, which becomes a straight line when one arm is turned down. A curve that grazes it is a U. */
function bouncesOffZero(im: Float64Array): boolean {
  const bendOf = (a: number, b: number, c: number, d: number): number =>
    Math.abs(a - 2 * b + c) + Math.abs(b - 2 * c + d);
  for (let i = 3; i < im.length; i++) {
    const [a, b, c, d] = [im[i - 3], im[i - 2], im[i - 1], im[i]];
    if (a > b && d > c && a + d > 2 * NOISE && bendOf(-a, -b, c, d) < 0.3 * bendOf(a, b, c, d)) return true;
  }
  return false;
}

/** By Foster's theorem a real curve turns clockwise, and X falls only within a loop that does. */
function turnsAnticlockwise(column: ComplexColumn): boolean {
  const path = strides(column);
  let [wrong, right] = [0, 0];
  for (let i = 2; i < path.length; i++) {
    const [a, b, c] = path.slice(i - 2, i + 1);
    if (reactanceOf(a) <= reactanceOf(b) || reactanceOf(b) <= reactanceOf(c)) continue;
    const turn = arg(div(sub(c, b), sub(b, a)));
    if (turn > LEAST_TURN) wrong++;
    else right++;
  }
  return wrong >= 2 && wrong > right;
}

/** Points of the curve that are far enough apart for its direction to show through the noise. */
function strides(column: ComplexColumn): Complex[] {
  const [width, height] = [column.re, column.im]
    .map((values) => extent(values))
    .map(([least = 0, most = 0]) => most - least);
  const stride = Math.min(Math.max(Math.hypot(width, height) / 8, NOISE), 10 * NOISE);
  const path = [pointAt(column, 0)];
  for (let i = 1; i < column.re.length; i++) {
    if (abs(sub(pointAt(column, i), path[path.length - 1])) >= stride) path.push(pointAt(column, i));
  }
  return path;
}

const reactanceOf = (reflection: Complex): number => impedanceOf(reflection, 1).im;
