import { type LineConstants, abcdMatrixOf, totalLineLossDb } from "../../feedline/line";
import { type Complex, complex, div, inverse, mul, scale, tanh } from "../../rf/complex";
import { DB_PER_NEPER } from "../../rf/constants";
import { returnLossDb, rhoOfReturnLoss, rhoOfSwr, swrOf } from "../../rf/reflection";

/** A pad is a metre of line that has loss and no delay. */
export function attenuator(lossDb: number, z0Ohms: number): LineConstants {
  return { gamma: complex(lossDb / DB_PER_NEPER), z0: complex(z0Ohms) };
}

/** The echo passes the loss twice. A negative loss goes back to the antenna, and may give a ρ above 1. */
export function rhoBehindLoss(rho: number, lossDb: number): number {
  return rho * rhoOfReturnLoss(2 * lossDb);
}

export function swrBehindLoss(swr: number, lossDb: number): number {
  return swrOf(rhoBehindLoss(rhoOfSwr(swr), lossDb));
}

/** The loss that makes one SWR read as another. */
export function lossBetweenDb(antennaSwr: number, shackSwr: number): number {
  return (returnLossDb(rhoOfSwr(shackSwr)) - returnLossDb(rhoOfSwr(antennaSwr))) / 2;
}

/** Power in over power out. Where Z0 is real, the load's phase does not matter. */
export function mismatchedLossDb(antennaSwr: number, matchedLossDb: number): number {
  return totalLineLossDb(complex(1 / antennaSwr), attenuator(matchedLossDb, 1), 1);
}

/** A symmetrical network of three impedances. */
export interface Equivalent {
  readonly series: Complex;
  readonly shunt: Complex;
}

/** T: arms Z0·tanh(γl/2), shunt Z0/sinh γl. Π: shunts Z0/tanh(γl/2), series Z0·sinh γl. */
export function equivalentsOf(line: LineConstants, lengthM: number): { t: Equivalent; pi: Equivalent } {
  const half = tanh(scale(line.gamma, lengthM / 2));
  const { b, c } = abcdMatrixOf(line, lengthM);
  return { t: { series: mul(line.z0, half), shunt: inverse(c) }, pi: { series: b, shunt: div(line.z0, half) } };
}
