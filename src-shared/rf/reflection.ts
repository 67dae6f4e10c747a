import {
  type Complex,
  ONE,
  abs,
  absSquared,
  add,
  arg,
  complex,
  div,
  inverse,
  mul,
  scale,
  sub,
  toDegrees,
} from "./complex";

/** An ideal open has no finite impedance; this stands in for it, so that nothing downstream divides by zero. */
const OPEN_OHMS = 1e15;

/** A lossless load computes to ρ = 1 give or take rounding, which must not pass for an SWR of 10^15. */
const TOTAL_REFLECTION = 1 - 1e-9;

/** Γ = (Z − Z0)/(Z + Z0) */
export function reflectionOf(impedance: Complex, z0Ohms: number): Complex {
  return div(sub(impedance, complex(z0Ohms)), add(impedance, complex(z0Ohms)));
}

/** Z = Z0·(1 + Γ)/(1 − Γ) */
export function impedanceOf(reflection: Complex, z0Ohms: number): Complex {
  const denominator = sub(ONE, reflection);
  if (absSquared(denominator) === 0) return complex(OPEN_OHMS);
  return scale(div(add(ONE, reflection), denominator), z0Ohms);
}

/** Γ seen across a change of impedance that itself reflects g: (Γ + g)/(1 + gΓ), a form that survives Γ = 1. */
export function acrossStep(reflection: Complex, g: Complex): Complex {
  return div(add(reflection, g), add(ONE, mul(g, reflection)));
}

/** SWR = (1 + ρ)/(1 − ρ). Noise takes ρ past 1; the SWR is then infinite, never negative. */
export function swrOf(rho: number): number {
  return rho >= TOTAL_REFLECTION ? Infinity : (1 + rho) / (1 - rho);
}

export function swrOfImpedance(impedance: Complex, z0Ohms: number): number {
  return swrOf(abs(reflectionOf(impedance, z0Ohms)));
}

/** ρ = (SWR − 1)/(SWR + 1) */
export function rhoOfSwr(swr: number): number {
  return swr === Infinity ? 1 : (swr - 1) / (swr + 1);
}

/** −20 log ρ: positive for a passive load. */
export function returnLossDb(rho: number): number {
  return 20 * Math.log10(1 / rho);
}

export function rhoOfReturnLoss(lossDb: number): number {
  return 10 ** (-lossDb / 20);
}

/** The share of the forward power that comes back, ρ². */
export function reflectedFraction(rho: number): number {
  return rho >= TOTAL_REFLECTION ? 1 : rho * rho;
}

/** The share of the forward power that the load takes, 1 − ρ². */
export function deliveredFraction(rho: number): number {
  return 1 - reflectedFraction(rho);
}

/** −10 log(1 − ρ²) */
export function mismatchLossDb(rho: number): number {
  return decibelsOf(1 / deliveredFraction(rho));
}

export function decibelsOf(powerRatio: number): number {
  return 10 * Math.log10(powerRatio);
}

export function powerRatioOf(decibels: number): number {
  return 10 ** (decibels / 10);
}

/** √(2·P·Z0·SWR) on a lossless line that carries the net power P. */
export function peakVolts(netPowerW: number, z0Ohms: number, swr: number): number {
  return Math.sqrt(2 * netPowerW * z0Ohms * swr);
}

/** The resistance and the reactance that give this impedance in parallel: |Z|²/R and |Z|²/X. */
function parallelEquivalent(impedance: Complex): Complex {
  return complex(absSquared(impedance) / impedance.re, absSquared(impedance) / impedance.im);
}

/** Everything that one reading says about the load. */
export interface Figures {
  readonly reflection: Complex;
  readonly rho: number;
  readonly phaseDegrees: number;
  readonly swr: number;
  readonly returnLossDb: number;
  readonly mismatchLossDb: number;
  readonly reflectedFraction: number;
  readonly deliveredFraction: number;
  readonly impedance: Complex;
  readonly parallel: Complex;
  readonly admittance: Complex;
}

export function figuresOf(reflection: Complex, z0Ohms: number): Figures {
  const rho = abs(reflection);
  const impedance = impedanceOf(reflection, z0Ohms);
  return {
    reflection,
    rho,
    phaseDegrees: toDegrees(arg(reflection)),
    swr: swrOf(rho),
    returnLossDb: returnLossDb(rho),
    mismatchLossDb: mismatchLossDb(rho),
    reflectedFraction: reflectedFraction(rho),
    deliveredFraction: deliveredFraction(rho),
    impedance,
    parallel: parallelEquivalent(impedance),
    admittance: inverse(impedance),
  };
}
