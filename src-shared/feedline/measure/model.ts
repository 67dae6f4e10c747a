import { type Complex, ONE, add, complex, div, exp, mul, scale, sub } from "../../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { reflectionOf } from "../../rf/reflection";
import { type LineConstants, lineOf } from "../line";

/** A whole uniform cable. Losses are nepers and phases radians, one way, at `middleHz`. */
export interface CableModel {
  readonly middleHz: number;
  /** √(L/C) */
  readonly z0Ohms: number;
  /** The phase that a lossless line would have; grows with f. */
  readonly radians: number;
  readonly dc: number;
  /** Grows with √f. */
  readonly skin: number;
  /** Equal to `skin` in a thick conductor, and less in a thin or plated one. */
  readonly skinRadians: number;
  /** Grows with f. */
  readonly dielectric: number;
  /** How much of the reactance that loss gives Z0 is seen: 1, unless a connector or the calibration hides some. */
  readonly reactanceShare: number;
  /** Whether the open was in truth the short, and the short the open. */
  readonly swapped: boolean;
}

/** The cable as a line of length 1. */
export function lineAt(model: CableModel, frequencyHz: number): LineConstants {
  const { z0Ohms, radians, dc, skin, skinRadians, dielectric } = model;
  const x = frequencyHz / model.middleHz;
  const root = Math.sqrt(x);
  const { gamma, z0 } = lineOf(
    complex(2 * (dc + skin * root) * z0Ohms, (radians * x + 2 * skinRadians * root) * z0Ohms),
    complex((2 * dielectric * x) / z0Ohms, (radians * x) / z0Ohms),
  );
  return { gamma, z0: complex(z0.re, z0.im * model.reactanceShare) };
}

export const nepersOf = (model: CableModel): number => lineAt(model, model.middleHz).gamma.re;

/** The one-way phase delay in the middle of the sweep. */
export const delayOf = (model: CableModel): number =>
  lineAt(model, model.middleHz).gamma.im / angularFrequency(model.middleHz);

/** e^(−2γl): what comes back from the end that was called open, as the line itself sees it. */
export const echoOf = ({ gamma }: LineConstants, swapped: boolean): Complex =>
  scale(exp(scale(gamma, -2)), swapped ? -1 : 1);

/** g = (Z0 − 50)/(Z0 + 50) */
export const mismatchOf = (z0: Complex): Complex => reflectionOf(z0, SYSTEM_OHMS);

/** (e + g)/(1 + g·e): an echo as the analyzer sees it. */
export const atAnalyzer = (echo: Complex, mismatch: Complex): Complex =>
  div(add(echo, mismatch), add(ONE, mul(mismatch, echo)));

/** (Γ − g)/(1 − g·Γ): the reverse. */
export const inLine = (reflection: Complex, mismatch: Complex): Complex =>
  div(sub(reflection, mismatch), sub(ONE, mul(mismatch, reflection)));

/** |dΓ/de|², by which a point's echo deserves to be weighed: noise is alike on every Γ, but not on every echo. */
export function sensitivity(reflection: Complex, mismatch: Complex): number {
  const { re, im } = sub(ONE, mul(mismatch, reflection));
  return ((re * re + im * im) / (1 - mismatch.re ** 2)) ** 2;
}
