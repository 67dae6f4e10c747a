import { type Complex, ONE, absSquared, add, arg, complex, conj, div, mul, polar, scale, sub } from "../../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { reflectionOf } from "../../rf/reflection";
import type { ComplexColumn } from "../../rf/sweep";
import { type LineConstants, lineOf } from "../line";
import type { FarEnd } from "./readings";

// What stands on the bench: a lossless near end, a uniform line, and an open or a short that is not ideal.
// Each parameter is its value at `topHz`, and x = f/topHz. Impedances are shares of √(L/C).

export const PARAMETERS = [
  // The line, one way, in nepers and radians.
  "logOhms", // ln(√(L/C)/50 Ω)
  "radians", // ·x, the phase without loss
  "dc",
  "skin", // ·√x, in loss and in phase alike
  "skinExcess", // ·√x, in phase alone: a thin or plated conductor has less than its loss
  "dielectric", // ·x
  // The near end: its reflection is the line's own plus Σ near_k·(jx)^k, and it bends the echo's phase.
  "near1",
  "near2",
  "near3",
  "near4",
  "near5",
  "bend2", // ·x²
  "bend3", // ·x³
  // The far ends.
  "openSusceptance", // ·x, ωC
  "shortReactance", // ·x, ωL
  "shortResistance",
  "shortRadiation", // ·x², more resistance
  "shortRadians", // ·x, there and back through an adapter that the open does not have
  "shortBend", // ·x³
] as const;

export type ModelParameter = (typeof PARAMETERS)[number];
export type CableModel = Readonly<Record<ModelParameter | "topHz", number>>;

export const modelOf = (topHz: number, valueOf: (name: ModelParameter, index: number) => number): CableModel =>
  Object.fromEntries([["topHz", topHz], ...PARAMETERS.map((name, k) => [name, valueOf(name, k)])]) as CableModel;

/** √(L/C) */
export const nominalOhms = ({ logOhms }: CableModel): number => SYSTEM_OHMS * Math.exp(logOhms);

/** g = (Z0 − 50)/(Z0 + 50) */
export const mismatchOf = (z0: Complex): Complex => reflectionOf(z0, SYSTEM_OHMS);

/** Γ = (a + e)/(1 + a*·e): an echo, seen through a lossless two-port that reflects a. */
export const behindNearEnd = (echo: Complex, near: Complex): Complex =>
  div(add(near, echo), add(ONE, mul(conj(near), echo)));

/** e = (Γ − a)/(1 − a*·Γ): the reverse. */
export const echoIn = (reflection: Complex, near: Complex): Complex =>
  div(sub(reflection, near), sub(ONE, mul(conj(near), reflection)));

const seriesAt = ({ radians, dc, skin, skinExcess }: CableModel, x: number): Complex =>
  complex(2 * (dc + skin * Math.sqrt(x)), radians * x + 2 * (skin + skinExcess) * Math.sqrt(x));

const shuntAt = ({ radians, dielectric }: CableModel, x: number): Complex => complex(2 * dielectric * x, radians * x);

const bendAt = ({ bend2, bend3 }: CableModel, x: number): number => x * x * (bend2 + bend3 * x);

/** a. A plug vanishes at DC, so the constant term is the line's own. */
export function nearReflectionAt(model: CableModel, frequencyHz: number): Complex {
  const { logOhms, near1, near2, near3, near4, near5 } = model;
  const x = frequencyHz / model.topHz;
  const xx = x * x;
  return complex(Math.tanh(logOhms / 2) - xx * (near2 - xx * near4), x * (near1 - xx * (near3 - xx * near5)));
}

/** Z of the short, or Y of the open. */
const strayAt = (model: CableModel, end: FarEnd, x: number): Complex =>
  end === "open"
    ? complex(0, model.openSusceptance * x)
    : complex(model.shortResistance + model.shortRadiation * x * x, model.shortReactance * x);

const shortLagAt = ({ shortRadians, shortBend }: CableModel, x: number): number =>
  x * (shortRadians + shortBend * x * x);

/** By how many nepers and radians an end's echo falls behind an ideal end's. */
export function endErrorAt(model: CableModel, end: FarEnd, frequencyHz: number): Complex {
  const x = frequencyHz / model.topHz;
  const stray = strayAt(model, end, x);
  const [less, more] = [sub(ONE, stray), add(ONE, stray)];
  const radians = arg(more) - arg(less) + (end === "short" ? shortLagAt(model, x) : 0);
  return complex(Math.log(absSquared(more) / absSquared(less)) / 2, radians);
}

/** The one inductance in series, or capacitance across the line, that reflects as the near end does at low frequencies. */
export function lumpedNearEnd(model: CableModel): { henries: number; farads: number; delayS: number } {
  const ohms = nominalOhms(model);
  const timeS = (2 * model.near1 * Math.cosh(model.logOhms / 2) ** 2) / angularFrequency(model.topHz);
  const [henries, farads] = [Math.max(0, timeS * ohms), Math.max(0, -timeS / ohms)];
  return { henries, farads, delayS: (henries + farads * ohms * SYSTEM_OHMS) / (ohms + SYSTEM_OHMS) };
}

/** The cable by itself, as a line of length 1. */
export function cableAt(model: CableModel, frequencyHz: number): LineConstants {
  const x = frequencyHz / model.topHz;
  const { gamma, z0 } = lineOf(seriesAt(model, x), shuntAt(model, x));
  const leadRadians = angularFrequency(frequencyHz) * lumpedNearEnd(model).delayS;
  return {
    gamma: complex(gamma.re, gamma.im + bendAt(model, x) / 2 - leadRadians),
    z0: scale(z0, nominalOhms(model)),
  };
}

/** The phase delay, one way. */
export const delayAt = (model: CableModel, frequencyHz: number): number =>
  cableAt(model, frequencyHz).gamma.im / angularFrequency(frequencyHz);

interface Prediction {
  /** What the analyzer reads. */
  readonly reflection: Complex;
  /** The far end's echo at the start of the line. */
  readonly echo: Complex;
  /** ∂Γ/∂ln e: how the reading follows the echo. */
  readonly byEcho: Complex;
}

/** Given a column, it fills that with ∂Γ/∂p for each of the `PARAMETERS`, by the chain rule. */
export function predict(model: CableModel, end: FarEnd, frequencyHz: number, slopes?: ComplexColumn): Prediction {
  const x = frequencyHz / model.topHz;
  const isShort = end === "short";
  const series = seriesAt(model, x);
  const shunt = shuntAt(model, x);
  const { gamma, z0 } = lineOf(series, shunt);
  const stray = strayAt(model, end, x);
  const radians = 2 * gamma.im + bendAt(model, x) + (isShort ? shortLagAt(model, x) + Math.PI : 0);
  const echo = mul(polar(Math.exp(-2 * gamma.re), -radians), div(sub(ONE, stray), add(ONE, stray)));

  // Loss makes Z0 complex, and the near end is lossless only against a real one.
  const step = div(sub(z0, ONE), add(z0, ONE));
  const stepLoop = add(ONE, mul(step, echo));
  const stepped = div(add(echo, step), stepLoop);
  const near = nearReflectionAt(model, frequencyHz);
  const byNear = div(ONE, add(ONE, mul(conj(near), stepped)));
  const reflection = mul(add(near, stepped), byNear);
  const loops = div(byNear, stepLoop);
  const gain = scale(mul(mul(loops, loops), sub(ONE, mul(step, step))), 1 - absSquared(near));
  const byEcho = mul(gain, echo);
  if (!slopes) return { reflection, echo, byEcho };

  const byLogZ0 = scale(sub(gain, mul(byEcho, echo)), 1 / 4);
  const byLogGamma = scale(mul(byEcho, gamma), -1);
  const bySeries = div(add(byLogGamma, byLogZ0), series);
  const byShunt = div(sub(byLogGamma, byLogZ0), shunt);
  const byConjugate = mul(mul(reflection, stepped), byNear);
  const byNearRe = sub(byNear, byConjugate);
  const byNearIm = add(byNear, byConjugate);
  const byStray = div(byEcho, sub(mul(stray, stray), ONE));
  const root = Math.sqrt(x);
  const xx = x * x;
  const short = isShort ? 1 : 0;

  let k = 0;
  put(slopes, k++, byNearRe, 0.5 / Math.cosh(model.logOhms / 2) ** 2, 0); // logOhms
  put(slopes, k++, add(bySeries, byShunt), 0, x); // radians
  put(slopes, k++, bySeries, 2, 0); // dc
  put(slopes, k++, bySeries, 2 * root, 2 * root); // skin
  put(slopes, k++, bySeries, 0, 2 * root); // skinExcess
  put(slopes, k++, byShunt, 2 * x, 0); // dielectric
  put(slopes, k++, byNearIm, 0, x); // near1
  put(slopes, k++, byNearRe, -xx, 0); // near2
  put(slopes, k++, byNearIm, 0, -xx * x); // near3
  put(slopes, k++, byNearRe, xx * xx, 0); // near4
  put(slopes, k++, byNearIm, 0, xx * xx * x); // near5
  put(slopes, k++, byEcho, 0, -xx); // bend2
  put(slopes, k++, byEcho, 0, -xx * x); // bend3
  put(slopes, k++, byStray, 0, 2 * x * (1 - short)); // openSusceptance
  put(slopes, k++, byStray, 0, 2 * x * short); // shortReactance
  put(slopes, k++, byStray, 2 * short, 0); // shortResistance
  put(slopes, k++, byStray, 2 * xx * short, 0); // shortRadiation
  put(slopes, k++, byEcho, 0, -x * short); // shortRadians
  put(slopes, k++, byEcho, 0, -xx * x * short); // shortBend
  return { reflection, echo, byEcho };
}

/** Parameter k's slope is `by` times re + j·im. */
function put(slopes: ComplexColumn, k: number, by: Complex, re: number, im: number): void {
  slopes.re[k] = by.re * re - by.im * im;
  slopes.im[k] = by.re * im + by.im * re;
}
