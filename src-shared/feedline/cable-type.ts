import { type Complex, complex, sqrt } from "../rf/complex";
import { DB_PER_NEPER, SPEED_OF_LIGHT, angularFrequency } from "../rf/constants";
import { type LineConstants, lineOf } from "./line";

/** The three causes of loss, each in dB per 100 m at 1 MHz. They do not simply add: see `constantsOf`. */
interface LossCoefficients {
  /** The same at every frequency. */
  readonly dc: number;
  /** Grows with √f. */
  readonly skin: number;
  /** Grows with f. */
  readonly dielectric: number;
}

/** One row of a data sheet. */
interface LossPoint {
  readonly frequencyHz: number;
  readonly dbPer100M: number;
}

/** A kind of cable, of no particular length. */
export interface CableType {
  readonly name: string;
  readonly z0Ohms: number;
  readonly velocityFactor: number;
  /** Data-sheet rows rise in frequency. */
  readonly loss: LossCoefficients | readonly LossPoint[];
  /** A guide only: makers rate in different ways, and none of them for RF. */
  readonly ratedVolts?: number;
}

const NEPERS_PER_METRE = 1 / (100 * DB_PER_NEPER);

/** Z = √(Rdc² + ((1 + j)·Rskin)²) + jωL and Y = G + jωC: skin effect adds as much reactance as resistance. */
export function constantsOf({ z0Ohms, velocityFactor, loss }: CableType, frequencyHz: number): LineConstants {
  const beta = angularFrequency(frequencyHz) / (velocityFactor * SPEED_OF_LIGHT);
  const conductor = "skin" in loss ? conductorLoss(loss, frequencyHz) : tabledLoss(loss, frequencyHz, beta);
  const dielectric = "skin" in loss ? (loss.dielectric * NEPERS_PER_METRE * frequencyHz) / 1e6 : 0;
  return lineOf(
    complex(2 * z0Ohms * conductor.re, z0Ohms * (2 * conductor.im + beta)),
    complex((2 * dielectric) / z0Ohms, beta / z0Ohms),
  );
}

/** The conductors' impedance per metre over 2·Z0. */
function conductorLoss({ dc, skin }: LossCoefficients, frequencyHz: number): Complex {
  return sqrt(complex((dc * NEPERS_PER_METRE) ** 2, (2 * (skin * NEPERS_PER_METRE) ** 2 * frequencyHz) / 1e6));
}

/** The same for a data sheet: the skin effect that gives exactly its α, from γ² = Z·Y solved for β. */
function tabledLoss(table: readonly LossPoint[], frequencyHz: number, losslessBeta: number): Complex {
  const alpha = lossFromTable(table, frequencyHz) * NEPERS_PER_METRE;
  const skin = (alpha * (alpha + Math.sqrt(2 * alpha ** 2 + losslessBeta ** 2))) / losslessBeta;
  return complex(skin, skin);
}

/** Straight lines on log-log axes, and √f beyond the ends. */
function lossFromTable(table: readonly LossPoint[], frequencyHz: number): number {
  const next = table.findIndex((row) => row.frequencyHz >= frequencyHz);
  const from = table[next < 0 ? table.length - 1 : Math.max(0, next - 1)];
  const exponent =
    next > 0
      ? Math.log(table[next].dbPer100M / from.dbPer100M) / Math.log(table[next].frequencyHz / from.frequencyHz)
      : 0.5;
  return from.dbPer100M * (frequencyHz / from.frequencyHz) ** exponent;
}
