import { max, pairs, range } from "d3-array";
import type { Arc } from "./arc";
import { type Complex, ONE, ZERO, abs, add, complex, conj, div, mul, polar, scale, sub } from "./complex";
import { TURN, rotationOver } from "./phase";
import { type ComplexColumn, type Curve, columnOf } from "./sweep";

// One resonance behind a cable: Γ = e^(−j4π(f − f₀)τ)·(a + bx)/(1 + cx), with x = f/f₀ − 1.
// For a given τ that is linear least squares, so only τ is searched.

export interface DelayedArc {
  readonly centreHz: number;
  /** τ, one way. It is well known only where the points show a good part of the resonance's circle. */
  readonly delayS: number;
  readonly a: Complex;
  readonly b: Complex;
  readonly c: Complex;
  /** The root mean square of what the fit leaves of Γ. */
  readonly residual: number;
}

/** Seven real unknowns take four points, and a fifth tests them. */
export const FEWEST_ARC_POINTS = 5;
const MOST_POINTS = 48;

/** τ is searched within this many turns, over the points' span, of their mean rotation: an arc adds one at most. */
const SEARCH_TURNS = 1.5;
const SEARCH_STEPS = 48;
const REFINING_STEPS = 14;

/** A passive load turns clockwise, and its circle stays near the chart. Otherwise a mirror image would fit as well. */
const MOST_FAR_RHO = 1.25;

/** The points of a fit, as offsets x from the centre. */
interface Samples extends ComplexColumn {
  readonly x: Float64Array;
  readonly centreHz: number;
}

export function fitDelayedArc(curve: Curve, centreHz: number): DelayedArc {
  const indices = range(0, curve.re.length, Math.ceil(curve.re.length / MOST_POINTS));
  const [frequencyHz, re, im] = [curve.frequencyHz, curve.re, curve.im].map((all) =>
    Float64Array.from(indices, (i) => all[i]),
  );
  const samples = { x: frequencyHz.map((hz) => hz / centreHz - 1), re, im, centreHz };
  const turnS = 1 / (2 * (frequencyHz[frequencyHz.length - 1] - frequencyHz[0]));
  // The short steps of a refined sweep lie in the dip, which turns far faster than the cable does.
  const longestHz = max(pairs(frequencyHz, (lowHz, highHz) => highHz - lowHz)) ?? 0;
  const meanS = rotationOver({ frequencyHz, re, im }, (stepHz) => stepHz > longestHz / 3).delayS / 2;
  const bestOf = (delaysS: readonly number[], known?: DelayedArc): DelayedArc =>
    delaysS
      .map((delayS) => fitAtDelay(samples, delayS))
      .reduce((a, b) => (costOf(b) < costOf(a) ? b : a), known ?? fitAtDelay(samples, 0));

  let stepS = (2 * SEARCH_TURNS * turnS) / SEARCH_STEPS;
  const tried = range(SEARCH_STEPS + 1).map((i) => meanS + (i - SEARCH_STEPS / 2) * stepS);
  let best = bestOf(tried.filter((delayS) => delayS > -2 * stepS));
  for (let i = 0; i < REFINING_STEPS; i++) {
    stepS /= 2;
    best = bestOf([best.delayS - stepS, best.delayS + stepS], best);
  }
  return best;
}

/** (a + bx)/(1 + cx): Γ without the turning that the cable adds. */
export function undelayed({ a, b, c, centreHz }: DelayedArc): Arc {
  return (frequencyHz) => {
    const x = frequencyHz / centreHz - 1;
    return div(add(a, scale(b, x)), add(ONE, scale(c, x)));
  };
}

function costOf({ b, c, residual }: DelayedArc): number {
  const isPassive = c.im > 0 && abs(b) < MOST_FAR_RHO * abs(c);
  return Number.isNaN(residual) ? Infinity : residual + (isPassive ? 0 : 1);
}

function fitAtDelay({ x, re, im, centreHz }: Samples, delayS: number): DelayedArc {
  const turned = columnOf(x.length, (i) => mul(complex(re[i], im[i]), polar(1, 2 * TURN * centreHz * x[i] * delayS)));
  // The equations are multiplied by 1 + cx to make them linear. A second pass weighs that out again.
  const { a, b, c } = solve(x, turned, solve(x, turned, ZERO).c);
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    const [dRe, dIm] = [1 + c.re * x[i], c.im * x[i]];
    const missRe = turned.re[i] * dRe - turned.im[i] * dIm - a.re - b.re * x[i];
    const missIm = turned.re[i] * dIm + turned.im[i] * dRe - a.im - b.im * x[i];
    squares += (missRe * missRe + missIm * missIm) / (dRe * dRe + dIm * dIm);
  }
  return { centreHz, delayS, a, b, c, residual: Math.sqrt(squares / x.length) };
}

/** The normal equations of Γ = a + b·x − c·x·Γ, with weights 1/|1 + c₀x|². */
function solve(x: Float64Array, { re, im }: ComplexColumn, c0: Complex): Pick<DelayedArc, "a" | "b" | "c"> {
  let s0 = 0,
    s1 = 0,
    s2 = 0,
    re0 = 0,
    im0 = 0,
    re1 = 0,
    im1 = 0,
    re2 = 0,
    im2 = 0,
    power1 = 0,
    power2 = 0;
  for (let i = 0; i < x.length; i++) {
    const w0 = 1 / ((1 + c0.re * x[i]) ** 2 + (c0.im * x[i]) ** 2);
    const w1 = w0 * x[i];
    const w2 = w1 * x[i];
    const power = re[i] * re[i] + im[i] * im[i];
    s0 += w0;
    s1 += w1;
    s2 += w2;
    re0 += w0 * re[i];
    im0 += w0 * im[i];
    re1 += w1 * re[i];
    im1 += w1 * im[i];
    re2 += w2 * re[i];
    im2 += w2 * im[i];
    power1 += w1 * power;
    power2 += w2 * power;
  }
  const [g0, g1, g2] = [complex(re0, im0), complex(re1, im1), complex(re2, im2)];
  const lineThrough = (sum: Complex, moment: Complex): [offset: Complex, slope: Complex] => [
    scale(sub(scale(sum, s2), scale(moment, s1)), 1 / (s0 * s2 - s1 * s1)),
    scale(sub(scale(moment, s0), scale(sum, s1)), 1 / (s0 * s2 - s1 * s1)),
  ];
  // c is what x·Γ explains of Γ once a straight line is taken out of both.
  const [offset, slope] = lineThrough(g1, g2).map(conj);
  const spread = power2 - add(mul(offset, g1), mul(slope, g2)).re;
  const explained = sub(add(mul(offset, g0), mul(slope, g1)), complex(power1));
  const c = spread > 1e-12 * power2 ? scale(explained, 1 / spread) : ZERO;
  const [a, b] = lineThrough(add(g0, mul(c, g1)), add(g1, mul(c, g2)));
  return { a, b, c };
}
