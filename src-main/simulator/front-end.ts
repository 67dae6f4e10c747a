import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { type Complex, ONE, add, div, mul, polar, sub } from "#shared/rf/complex";
import { angularFrequency } from "#shared/rf/constants";

export interface SParameters {
  readonly s11: Complex;
  readonly s21: Complex;
}

export interface Imperfections {
  /** σ of the noise on each part of a reading, at the usual bandwidth. */
  readonly noise?: number;
  readonly seed?: number;
  /** False makes uncorrected readings true ones. */
  readonly errorBox?: boolean;
}

const USUAL_NOISE = 2e-4;

/** The bridge and the receivers: what stands between the thing measured and the firmware. */
export class FrontEnd {
  readonly #truthAt: (frequencyHz: number) => SParameters;
  readonly #noise: number;
  readonly #errorBox: boolean;
  readonly #random: RandomGenerator;

  constructor(truthAt: (frequencyHz: number) => SParameters, imperfections: Imperfections) {
    this.#truthAt = truthAt;
    this.#noise = imperfections.noise ?? USUAL_NOISE;
    this.#errorBox = imperfections.errorBox ?? true;
    this.#random = xoroshiro128plus(imperfections.seed ?? 1);
  }

  measure(frequencyHz: number, corrected: boolean, noiseFactor = 1): SParameters {
    // Firmwares accept 0 Hz, where an antenna's impedance is infinite.
    const truth = this.#truthAt(Math.max(1, frequencyHz));
    const { s11, s21 } = corrected || !this.#errorBox ? truth : throughErrorBox(truth, frequencyHz);
    const sigma = this.#noise * noiseFactor;
    return sigma === 0 ? { s11, s21 } : { s11: add(s11, this.#gaussian(sigma)), s21: add(s21, this.#gaussian(sigma)) };
  }

  /** Box and Muller's transform. */
  #gaussian(sigma: number): Complex {
    const magnitude = sigma * Math.sqrt(-2 * Math.log(1 - uniformFloat64(this.#random)));
    return polar(magnitude, 2 * Math.PI * uniformFloat64(this.#random));
  }
}

/** S11' = e00 + e10e01·S11/(1 − e11·S11) and S21' = e30 + e10e32·S21/(1 − e11·S11): plausible, and wrong. */
function throughErrorBox({ s11, s21 }: SParameters, frequencyHz: number): SParameters {
  const term = (magnitude: number, radians: number, delayS: number): Complex =>
    polar(magnitude, radians - angularFrequency(frequencyHz) * delayS);
  const directivity = term(0.07, 0.6, 0.3e-9);
  const sourceMatch = term(0.12, -1.1, 0.5e-9);
  const reflectionTracking = term(0.86, -0.15, 0.9e-9);
  const leakage = term(0.0005, 2, 0.2e-9);
  const transmissionTracking = term(0.78, 0.25, 1.1e-9);
  const echoes = sub(ONE, mul(sourceMatch, s11));
  return {
    s11: add(directivity, div(mul(reflectionTracking, s11), echoes)),
    s21: add(leakage, div(mul(transmissionTracking, s21), echoes)),
  };
}
