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

  /** `termsHz` is where the error terms that correct it were measured. Without any, the reading is raw. */
  measure(frequencyHz: number, termsHz: number | undefined, noiseFactor = 1): SParameters {
    // Firmwares accept 0 Hz, where an antenna's impedance is infinite.
    const truth = this.#truthAt(Math.max(1, frequencyHz));
    const { s11, s21 } = termsHz === frequencyHz || !this.#errorBox ? truth : misread(truth, frequencyHz, termsHz);
    const sigma = this.#noise * noiseFactor;
    return sigma === 0 ? { s11, s21 } : { s11: add(s11, this.#gaussian(sigma)), s21: add(s21, this.#gaussian(sigma)) };
  }

  /** Box and Muller's transform. */
  #gaussian(sigma: number): Complex {
    const magnitude = sigma * Math.sqrt(-2 * Math.log(1 - uniformFloat64(this.#random)));
    return polar(magnitude, 2 * Math.PI * uniformFloat64(this.#random));
  }
}

/** e00, e11, e10e01, e30 and e10e32. */
type ErrorBox = Record<"directivity" | "sourceMatch" | "tracking" | "leakage" | "throughTracking", Complex>;

function errorBoxAt(frequencyHz: number): ErrorBox {
  const term = (magnitude: number, radians: number, delayS: number): Complex =>
    polar(magnitude, radians - angularFrequency(frequencyHz) * delayS);
  return {
    directivity: term(0.07, 0.6, 0.3e-9),
    sourceMatch: term(0.12, -1.1, 0.5e-9),
    tracking: term(0.86, -0.15, 0.9e-9),
    leakage: term(0.0005, 2, 0.2e-9),
    throughTracking: term(0.78, 0.25, 1.1e-9),
  };
}

/** Plausible, and wrong: raw, or corrected with the terms of another frequency. */
function misread(truth: SParameters, frequencyHz: number, termsHz: number | undefined): SParameters {
  const raw = through(errorBoxAt(frequencyHz), truth);
  return termsHz === undefined ? raw : backThrough(errorBoxAt(termsHz), raw);
}

/** S11' = e00 + e10e01·S11/(1 − e11·S11) and S21' = e30 + e10e32·S21/(1 − e11·S11). */
function through(box: ErrorBox, { s11, s21 }: SParameters): SParameters {
  const echoes = sub(ONE, mul(box.sourceMatch, s11));
  return {
    s11: add(box.directivity, div(mul(box.tracking, s11), echoes)),
    s21: add(box.leakage, div(mul(box.throughTracking, s21), echoes)),
  };
}

function backThrough(box: ErrorBox, raw: SParameters): SParameters {
  const reflected = sub(raw.s11, box.directivity);
  const s11 = div(reflected, add(box.tracking, mul(box.sourceMatch, reflected)));
  return { s11, s21: div(mul(sub(raw.s21, box.leakage), sub(ONE, mul(box.sourceMatch, s11))), box.throughTracking) };
}
