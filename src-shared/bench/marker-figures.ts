import { type Complex, abs, arg, toDegrees } from "../rf/complex";
import {
  NO_VALUE,
  formatDb,
  formatFixed,
  formatImpedance,
  formatOhms,
  formatSi,
  formatSwr,
  signed,
} from "../rf/format";
import { covers } from "../rf/grid";
import { figuresAt, interpolate } from "../rf/interpolate";
import { type Figures, returnLossDb } from "../rf/reflection";
import type { Sweep } from "../rf/sweep";

// What a marker reads, in words.

interface Reading extends Figures {
  readonly frequencyHz: number;
  readonly s21?: Complex;
}

function readingAt(sweep: Sweep | undefined, frequencyHz: number): Reading | undefined {
  if (!sweep || !covers(sweep.frequencyHz, frequencyHz)) return undefined;
  const s21 = sweep.s21 && interpolate(sweep.frequencyHz, sweep.s21, frequencyHz);
  return { ...figuresAt(sweep, frequencyHz), frequencyHz, s21 };
}

/** A reactance this small is a short, and one this large an open: neither is a part. */
const PART_OHMS = { least: 0.05, most: 1e6 };

/** The coil or capacitor that has this reactance: L = X/ω, or C = −1/(ωX). */
function equivalentPart(reactanceOhms: number, frequencyHz: number): string | undefined {
  const [omega, ohms] = [2 * Math.PI * frequencyHz, Math.abs(reactanceOhms)];
  if (!(ohms >= PART_OHMS.least && ohms <= PART_OHMS.most && omega > 0)) return undefined;
  return reactanceOhms > 0 ? formatSi(ohms / omega, "H") : formatSi(1 / (omega * ohms), "F");
}

const gainText = (s21: Complex): string => formatDb(-returnLossDb(abs(s21)));
const degreesText = (degrees: number): string => `${formatFixed(degrees, 1)}°`;
const percent = (fraction: number): string => `${formatFixed(100 * fraction, 1)} %`;

/** The figures of a marker's own line. With `fromHz`, its difference from the marker there takes the return loss's place. */
export function markerFigures(sweep: Sweep | undefined, frequencyHz: number, fromHz?: number): string[] {
  const here = readingAt(sweep, frequencyHz);
  if (!here) return ["Not in this sweep"];
  const { swr, impedance, s21 } = here;
  return [
    `SWR ${formatSwr(swr)}`,
    formatImpedance(impedance),
    equivalentPart(impedance.im, frequencyHz),
    s21 && `S21 ${gainText(s21)}`,
    fromHz === undefined ? `Return loss ${formatDb(here.returnLossDb, 1)}` : difference(here, fromHz, sweep),
  ].filter((figure) => figure !== undefined);
}

function difference(here: Reading, fromHz: number, sweep: Sweep | undefined): string {
  const swr = here.swr - (readingAt(sweep, fromHz)?.swr ?? NaN);
  const swrText = Number.isFinite(swr) ? `, SWR ${signed(swr, (value) => formatFixed(value, 2))}` : "";
  return `Δ ${signed(here.frequencyHz - fromHz, (hertz) => formatSi(hertz, "Hz"))}${swrText}`;
}

const ROWS: Record<string, (reading: Reading) => string | undefined> = {
  SWR: ({ swr }) => formatSwr(swr),
  Γ: ({ rho, phaseDegrees }) => `${formatFixed(rho, 3)} ∠ ${degreesText(phaseDegrees)}`,
  "Z, in series": ({ impedance }) => formatImpedance(impedance),
  "L or C, in series": ({ impedance, frequencyHz }) => equivalentPart(impedance.im, frequencyHz),
  "R, in parallel": ({ parallel }) => formatOhms(parallel.re),
  "X, in parallel": ({ parallel }) => formatOhms(parallel.im),
  "L or C, in parallel": ({ parallel, frequencyHz }) => equivalentPart(parallel.im, frequencyHz),
  "Conductance G": ({ admittance }) => `${formatFixed(1000 * admittance.re, 2)} mS`,
  "Susceptance B": ({ admittance }) => `${formatFixed(1000 * admittance.im, 2)} mS`,
  "Return loss": ({ returnLossDb }) => formatDb(returnLossDb),
  "Mismatch loss": ({ mismatchLossDb }) => formatDb(mismatchLossDb),
  "Power reflected": ({ reflectedFraction }) => percent(reflectedFraction),
  "Power delivered": ({ deliveredFraction }) => percent(deliveredFraction),
  S21: ({ s21 }) => s21 && `${gainText(s21)} ∠ ${degreesText(toDegrees(arg(s21)))}`,
};

/** Every figure: a row for each, with its name and then a cell for each frequency. */
export function markerTable(sweep: Sweep | undefined, frequenciesHz: readonly number[]): string[][] {
  const readings = frequenciesHz.map((frequencyHz) => readingAt(sweep, frequencyHz));
  return Object.entries(ROWS)
    .filter(([name]) => name !== "S21" || sweep?.s21)
    .map(([name, textOf]) => [name, ...readings.map((reading) => (reading && textOf(reading)) ?? NO_VALUE)]);
}
