import { type Complex, ONE, add, complex, conj, cosh, div, mul, scale, sinh, sqrt, tanh } from "../rf/complex";
import { DB_PER_NEPER, SPEED_OF_LIGHT, angularFrequency } from "../rf/constants";
import { decibelsOf } from "../rf/reflection";

/** A uniform line at one frequency: γ = α + jβ per metre, and its complex characteristic impedance. */
export interface LineConstants {
  readonly gamma: Complex;
  readonly z0: Complex;
}

/** R, L, G and C, each per metre. */
export interface Rlgc {
  readonly ohms: number;
  readonly henries: number;
  readonly siemens: number;
  readonly farads: number;
}

/** [[A, B], [C, D]]: the voltage and current at a two-port's input from those at its output. */
interface AbcdMatrix {
  readonly a: Complex;
  readonly b: Complex;
  readonly c: Complex;
  readonly d: Complex;
}

/** Peak phasors; the current flows towards the load. */
export interface Phasors {
  readonly volts: Complex;
  readonly amps: Complex;
}

/** γ = √(Z·Y) and Z0 = √(Z/Y), from the series impedance and the shunt admittance of a metre. */
export function lineOf(series: Complex, shunt: Complex): LineConstants {
  const z0 = sqrt(div(series, shunt));
  // Z0·Y is the same root as √(Z·Y), without the branch cut on which a lossless line lies.
  return { gamma: mul(z0, shunt), z0 };
}

export function lineOfRlgc({ ohms, henries, siemens, farads }: Rlgc, frequencyHz: number): LineConstants {
  const omega = angularFrequency(frequencyHz);
  return lineOf(complex(ohms, omega * henries), complex(siemens, omega * farads));
}

/** R + jωL = γ·Z0 and G + jωC = γ/Z0. */
export function rlgcOf({ gamma, z0 }: LineConstants, frequencyHz: number): Rlgc {
  const omega = angularFrequency(frequencyHz);
  const series = mul(gamma, z0);
  const shunt = div(gamma, z0);
  return { ohms: series.re, henries: series.im / omega, siemens: shunt.re, farads: shunt.im / omega };
}

export function losslessLine(z0Ohms: number, velocityFactor: number, frequencyHz: number): LineConstants {
  return { gamma: complex(0, angularFrequency(frequencyHz) / (velocityFactor * SPEED_OF_LIGHT)), z0: complex(z0Ohms) };
}

/** VF = ω/(β·c) */
export function velocityFactorOf({ gamma }: LineConstants, frequencyHz: number): number {
  return angularFrequency(frequencyHz) / (gamma.im * SPEED_OF_LIGHT);
}

/** Zin = Z0·(ZL + Z0·tanh γl) / (Z0 + ZL·tanh γl). A negative length moves towards the load. */
export function inputImpedance(load: Complex, line: LineConstants, lengthM: number): Complex {
  const t = tanh(scale(line.gamma, lengthM));
  return mul(line.z0, div(add(load, mul(line.z0, t)), add(line.z0, mul(load, t))));
}

/** [[cosh γl, Z0·sinh γl], [sinh γl / Z0, cosh γl]] */
export function abcdMatrixOf({ gamma, z0 }: LineConstants, lengthM: number): AbcdMatrix {
  const along = scale(gamma, lengthM);
  return { a: cosh(along), b: mul(z0, sinh(along)), c: div(sinh(along), z0), d: cosh(along) };
}

/** V and I at a distance from the load, given those at the load. A negative distance moves towards the load. */
export function phasorsAlong({ volts, amps }: Phasors, line: LineConstants, distanceM: number): Phasors {
  const { a, b, c, d } = abcdMatrixOf(line, distanceM);
  return { volts: add(mul(a, volts), mul(b, amps)), amps: add(mul(c, volts), mul(d, amps)) };
}

/** Re(V·I*)/2 */
export function powerOf({ volts, amps }: Phasors): number {
  return mul(volts, conj(amps)).re / 2;
}

/** One way, into the line's own Z0. */
export function matchedLineLossDb({ gamma }: LineConstants, lengthM: number): number {
  return gamma.re * lengthM * DB_PER_NEPER;
}

/** Power into the line over power into the load. Infinite where the load takes none. */
export function totalLineLossDb(load: Complex, line: LineConstants, lengthM: number): number {
  if (load.re <= 0) return Infinity;
  const atLoad = { volts: load, amps: ONE };
  return decibelsOf(powerOf(phasorsAlong(atLoad, line, lengthM)) / powerOf(atLoad));
}
