import { type LineConstants, totalLineLossDb } from "../../feedline/line";
import { complex } from "../../rf/complex";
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
