import { sameGrid } from "../rf/grid";
import type { Sweep } from "../rf/sweep";
import { TRIM_REACH, pointsNear, scatterOf } from "./neighbourhood";

/** Single points show a narrow change, and sums of this many a slight one. */
const BLOCK = 16;

/** Five σ of the difference between two noisy readings. */
const CHANCE = 5 * Math.SQRT2;

/** Whether two sweeps differ around a frequency by no more than noise and `slack`, in Γ. */
export function looksTheSame(first: Sweep, second: Sweep, nearHz: number, slack: number): boolean {
  if (!sameGrid(first.frequencyHz, second.frequencyHz)) return false;
  const [a, b] = [first, second].map((sweep) => pointsNear(sweep, nearHz, TRIM_REACH));
  const noise = CHANCE * scatterOf(a);
  const [pointLimit, blockLimit] = [slack + noise, BLOCK * slack + Math.sqrt(BLOCK) * noise];
  let [sumRe, sumIm] = [0, 0];
  for (let i = 0; i < a.re.length; i++) {
    const re = a.re[i] - b.re[i];
    const im = a.im[i] - b.im[i];
    sumRe = i % BLOCK === 0 ? re : sumRe + re;
    sumIm = i % BLOCK === 0 ? im : sumIm + im;
    if (re * re + im * im > pointLimit ** 2 || sumRe * sumRe + sumIm * sumIm > blockLimit ** 2) return false;
  }
  return true;
}
