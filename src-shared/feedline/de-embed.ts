import { SYSTEM_OHMS } from "../rf/constants";
import { formatDb, formatFixed, formatFrequency } from "../rf/format";
import { noiseOf } from "../rf/noise";
import { Problem, type Warning } from "../rf/problem";
import { returnLossDb } from "../rf/reflection";
import { type ComplexColumn, type Sweep, emptyColumn, renormalize, rhoAt } from "../rf/sweep";
import type { LineTable, NearEnd } from "./table";

/** What a cable does to Γ at each point of a grid. */
export interface TwoPort {
  readonly frequencyHz: Float64Array;
  readonly referenceOhms: number;
  /** g = (Z0 − R)/(Z0 + R), the step from the reference into the line. */
  readonly mismatch: ComplexColumn;
  /** e^(−2γl), there and back. */
  readonly echo: ComplexColumn;
}

/** Even a quiet, well calibrated hobby analyzer is this far out in Γ. */
const LEAST_ERROR = 0.002;
/** An error in Γ that turns SWR 1.5 into anything from 1.4 to 1.6. */
const DROWNING_ERROR = 0.03;
/** A load that reflects nearly all passes ρ = 1 by this much through small errors in the cable's loss alone. */
const RHO_MARGIN = 0.02;
/** Past this loss (100 dB) the echo is lost in rounding, let alone in noise. */
const MOST_NEPERS = 11.5;

export function twoPortOf({ frequencyHz, z0, propagation }: LineTable, referenceOhms: number): TwoPort {
  const mismatch = emptyColumn(frequencyHz.length);
  const echo = emptyColumn(frequencyHz.length);
  for (let i = 0; i < frequencyHz.length; i++) {
    const re = z0.re[i];
    const im = z0.im[i];
    const norm = (re + referenceOhms) ** 2 + im * im;
    mismatch.re[i] = (re * re + im * im - referenceOhms ** 2) / norm;
    mismatch.im[i] = (2 * im * referenceOhms) / norm;
    const size = Math.exp(-2 * Math.min(propagation.re[i], MOST_NEPERS));
    echo.re[i] = size * Math.cos(2 * propagation.im[i]);
    echo.im[i] = -size * Math.sin(2 * propagation.im[i]);
  }
  return { frequencyHz, referenceOhms, mismatch, echo };
}

/** Γ' = (e·n + g·d)/(d + g·e·n) with n = Γ − g and d = 1 − gΓ: into the line, along it, and out. Subtracting takes 1/e. */
export function through({ mismatch, echo }: TwoPort, sweep: Sweep, mode: "add" | "subtract"): Sweep {
  const { re, im } = emptyColumn(sweep.re.length);
  const isAdded = mode === "add";
  for (let i = 0; i < re.length; i++) {
    const gRe = mismatch.re[i];
    const gIm = mismatch.im[i];
    const stretch = isAdded ? 1 : 1 / (echo.re[i] ** 2 + echo.im[i] ** 2);
    const eRe = echo.re[i] * stretch;
    const eIm = echo.im[i] * (isAdded ? 1 : -stretch);
    const nRe = eRe * (sweep.re[i] - gRe) - eIm * (sweep.im[i] - gIm);
    const nIm = eRe * (sweep.im[i] - gIm) + eIm * (sweep.re[i] - gRe);
    const dRe = 1 - gRe * sweep.re[i] + gIm * sweep.im[i];
    const dIm = -gRe * sweep.im[i] - gIm * sweep.re[i];
    const topRe = nRe + gRe * dRe - gIm * dIm;
    const topIm = nIm + gRe * dIm + gIm * dRe;
    const bottomRe = dRe + gRe * nRe - gIm * nIm;
    const bottomIm = dIm + gRe * nIm + gIm * nRe;
    const norm = bottomRe * bottomRe + bottomIm * bottomIm;
    re[i] = (topRe * bottomRe + topIm * bottomIm) / norm;
    im[i] = (topIm * bottomRe - topRe * bottomIm) / norm;
    if (!Number.isFinite(re[i] + im[i])) throw singular(sweep.frequencyHz[i]);
  }
  return { ...sweep, re, im };
}

/** A near end with its phase as t = e^(−j·radians), ready for sweep after sweep. */
export interface LosslessTwoPort {
  readonly reflection: ComplexColumn;
  readonly turn: ComplexColumn;
}

export function losslessTwoPortOf({ reflection, radians }: NearEnd): LosslessTwoPort {
  const turn = emptyColumn(radians.length);
  for (let i = 0; i < radians.length; i++) {
    turn.re[i] = Math.cos(radians[i]);
    turn.im[i] = -Math.sin(radians[i]);
  }
  return { reflection, turn };
}

/** Adding gives (b + t·Γ)/(1 + b*·t·Γ), and subtracting t*·(Γ − b)/(1 − b*·Γ). */
export function throughLossless({ reflection, turn }: LosslessTwoPort, sweep: Sweep, mode: "add" | "subtract"): Sweep {
  const given = renormalize(sweep, SYSTEM_OHMS);
  const { re, im } = emptyColumn(given.re.length);
  const isAdded = mode === "add";
  for (let i = 0; i < re.length; i++) {
    const bRe = isAdded ? reflection.re[i] : -reflection.re[i];
    const bIm = isAdded ? reflection.im[i] : -reflection.im[i];
    const eRe = isAdded ? turn.re[i] * given.re[i] - turn.im[i] * given.im[i] : given.re[i];
    const eIm = isAdded ? turn.re[i] * given.im[i] + turn.im[i] * given.re[i] : given.im[i];
    const dRe = 1 + bRe * eRe + bIm * eIm;
    const dIm = bRe * eIm - bIm * eRe;
    const norm = dRe * dRe + dIm * dIm;
    const outRe = ((bRe + eRe) * dRe + (bIm + eIm) * dIm) / norm;
    const outIm = ((bIm + eIm) * dRe - (bRe + eRe) * dIm) / norm;
    re[i] = isAdded ? outRe : turn.re[i] * outRe + turn.im[i] * outIm;
    im[i] = isAdded ? outIm : turn.re[i] * outIm - turn.im[i] * outRe;
    if (!Number.isFinite(re[i] + im[i])) throw singular(sweep.frequencyHz[i]);
  }
  return renormalize({ ...given, re, im }, sweep.referenceOhms);
}

/** Subtracting multiplies every error by the round trip's loss, and the wrong cable gives loads that cannot exist. */
export function deEmbeddingWarnings(antenna: Sweep, shack: Sweep, { echo }: TwoPort): Warning[] {
  const { frequencyHz } = antenna;
  // The shack's curve turns quickly, which passes for noise; the antenna's carries the magnified noise.
  const error = Math.max(
    LEAST_ERROR,
    Math.min(noiseOf(shack), noiseOf(antenna) * rhoAt(echo, frequencyHz.length >> 1)),
  );
  let drownedFrom = -1;
  let worst = -1;
  let impossible = 0;
  for (let i = 0; i < frequencyHz.length; i++) {
    const magnified = error / rhoAt(echo, i);
    if (drownedFrom < 0 && magnified > DROWNING_ERROR && magnified > 2 * error) drownedFrom = i;
    if (rhoAt(antenna, i) <= 1 + RHO_MARGIN + 3 * magnified) continue;
    impossible++;
    if (worst < 0 || rhoAt(antenna, i) > rhoAt(antenna, worst)) worst = i;
  }

  const warnings: Warning[] = [];
  if (impossible > 0) {
    warnings.push({
      code: "unphysical",
      message:
        `With the feedline subtracted, ${impossible} of ${frequencyHz.length} points reflect more than they receive ` +
        `(ρ = ${formatFixed(rhoAt(antenna, worst), 2)} at ${formatFrequency(frequencyHz[worst])}), which no antenna ` +
        "can. The real cable loses less than this one: check its type and length, and the calibration.",
    });
  }
  if (drownedFrom >= 0) {
    warnings.push({
      code: "drowned",
      message:
        `From ${formatFrequency(frequencyHz[drownedFrom])} up the feedline loses ` +
        `${formatDb(returnLossDb(rhoAt(echo, drownedFrom)) / 2, 1)} or more each way, so the antenna's echo is lost in ` +
        "noise and its figures are rough. Measure nearer to the antenna.",
    });
  }
  return warnings;
}

function singular(frequencyHz: number): Problem {
  const at = formatFrequency(frequencyHz);
  return new Problem("unphysical", `No load behind this feedline gives the reading at ${at}. Check the cable's data.`);
}
