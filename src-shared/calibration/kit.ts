import { type Complex, ONE, add, complex, div, exp, mul, scale, sub } from "../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../rf/constants";
import { reflectionOf } from "../rf/reflection";

/** How real standards differ from ideal ones, as a kit's data sheet gives it. Delays are one way. */
export interface Kit {
  readonly shortDelayS: number;
  readonly shortHenries: number;
  readonly openDelayS: number;
  readonly openFarads: number;
  readonly loadOhms: number;
  /** Of the short's and the open's offset lines, at 1 GHz. */
  readonly offsetLossOhmsPerS: number;
}

export const IDEAL_KIT: Kit = {
  shortDelayS: 0,
  shortHenries: 0,
  openDelayS: 0,
  openFarads: 0,
  loadOhms: SYSTEM_OHMS,
  offsetLossOhmsPerS: 0,
};

/** Γ of each standard at one frequency. */
export interface Standards {
  readonly short: Complex;
  readonly open: Complex;
  readonly load: Complex;
}

export const IDEAL_STANDARDS: Standards = { short: complex(-1), open: complex(1), load: complex(0) };

export function standardsAt(kit: Kit, frequencyHz: number): Standards {
  const omega = angularFrequency(frequencyHz);
  const inductor = reflectionOf(complex(0, omega * kit.shortHenries), SYSTEM_OHMS);
  const susceptance = complex(0, omega * kit.openFarads * SYSTEM_OHMS);
  const capacitor = div(sub(ONE, susceptance), add(ONE, susceptance));
  return {
    short: behindOffset(inductor, kit.shortDelayS, kit.offsetLossOhmsPerS, frequencyHz),
    open: behindOffset(capacitor, kit.openDelayS, kit.offsetLossOhmsPerS, frequencyHz),
    load: reflectionOf(complex(kit.loadOhms), SYSTEM_OHMS),
  };
}

/**
 * An offset is a short line with skin loss R = loss·√(f/1 GHz) for each second of its delay τ:
 * γl = (1 + j)·Rτ/(2·Z0) + jωτ, and Zc = Z0 + (1 − j)·R/(2ω).
 */
function behindOffset(end: Complex, delayS: number, lossOhmsPerS: number, frequencyHz: number): Complex {
  if (delayS === 0 || frequencyHz === 0) return end;
  const omega = angularFrequency(frequencyHz);
  const resistance = lossOhmsPerS * Math.sqrt(frequencyHz / 1e9);
  const nepers = (resistance * delayS) / (2 * SYSTEM_OHMS);
  const roundTrip = exp(complex(-2 * nepers, -2 * (nepers + omega * delayS)));
  const step = reflectionOf(complex(SYSTEM_OHMS + resistance / (2 * omega), -resistance / (2 * omega)), SYSTEM_OHMS);
  return acrossStep(mul(acrossStep(end, scale(step, -1)), roundTrip), step);
}

/** Γ seen across a change of impedance that itself reflects g: (Γ + g)/(1 + gΓ). */
function acrossStep(reflection: Complex, g: Complex): Complex {
  return div(add(reflection, g), add(ONE, mul(g, reflection)));
}
