import type { Calibration } from "../calibration/calibration";
import { type Complex, abs } from "../rf/complex";
import { nearestIndex } from "../rf/grid";
import { interpolate } from "../rf/interpolate";
import { noiseOf } from "../rf/noise";
import type { Warning } from "../rf/problem";
import { returnLossDb } from "../rf/reflection";
import { type ComplexColumn, type Sweep, emptyColumn, rhoAt } from "../rf/sweep";
import { unresolvedAt } from "./wording";

// S21 at one frequency, and whether it is more than the analyzer's noise.

/** A loss below this is a gain, which no passive part has and no mismatch of the ports explains. */
export const LEAST_LOSS_DB = -0.5;

/** A reading of this many σ is good to about 1.5 dB. */
const NOISE_MARGIN = 6;
/** The noise rises with frequency, so it is taken from this many points on each side. */
const NEIGHBOURS = 20;

export interface Transmission {
  readonly frequencyHz: number;
  readonly s21: Complex;
  /** −20·log|S21|; undefined where that is only noise. */
  readonly lossDb?: number;
  /** The greatest loss that can be told from the noise here. */
  readonly floorDb: number;
}

/** Such a calibration corrects S11, and leaves S21 as it was read. */
export const lacksThrough = (applied: Calibration | undefined): boolean =>
  applied !== undefined && !applied.readings.through;

export const s21Of = (sweep: Sweep): ComplexColumn => sweep.s21 ?? emptyColumn(sweep.re.length);

/** −54 dB: above an analyzer's leakage, and what 50 kΩ in series lets through. */
const LEAST_SIGNAL = 0.002;

/** Whether anything was connected between the ports. */
export function carriesSignal(s21: ComplexColumn, least = LEAST_SIGNAL): boolean {
  const floor = Math.max(least, 6 * noiseOf(s21));
  return s21.re.some((_, i) => rhoAt(s21, i) > floor);
}

export function transmissionAt(sweep: Sweep, frequencyHz: number): Transmission {
  const column = s21Of(sweep);
  const nearest = nearestIndex(sweep.frequencyHz, frequencyHz);
  const around = (values: Float64Array): Float64Array =>
    values.subarray(Math.max(0, nearest - NEIGHBOURS), nearest + NEIGHBOURS + 1);
  const floor = NOISE_MARGIN * noiseOf({ re: around(column.re), im: around(column.im) });
  const s21 = interpolate(sweep.frequencyHz, column, frequencyHz);
  return {
    frequencyHz,
    s21,
    lossDb: abs(s21) > floor ? returnLossDb(abs(s21)) : undefined,
    floorDb: returnLossDb(floor),
  };
}

export function noiseFloorWarnings(asked: readonly Transmission[]): Warning[] {
  return unresolvedAt(
    asked.filter(({ lossDb }) => lossDb === undefined).map(({ frequencyHz }) => frequencyHz),
    "noise-floor",
    "S21 is lost in the analyzer's noise, so no loss is given. Averaging or a narrower bandwidth reaches deeper.",
  );
}
