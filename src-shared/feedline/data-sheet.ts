import type { Units } from "../rf/format";
import { Problem } from "../rf/problem";
import { type TypedFeedline, typedFeedline } from "./feedline";
import { HUNDRED } from "./loss-table";

/** A form, as far as it has been filled in. Loss is per 100 m or per 100 ft, as the user's units have it. */
export interface DataSheet {
  readonly name: string;
  readonly lengthM?: number;
  readonly z0Ohms: number;
  readonly velocityFactor: number;
  readonly rows: readonly { readonly frequencyHz: number; readonly lossDb?: number }[];
}

export function feedlineFromSheet(
  { name, lengthM, z0Ohms, velocityFactor, rows }: DataSheet,
  units: Units,
): TypedFeedline {
  const loss = rows
    .flatMap(({ frequencyHz, lossDb }) =>
      lossDb ? { frequencyHz, dbPer100M: (100 * lossDb) / HUNDRED[units].metres } : [],
    )
    .sort((a, b) => a.frequencyHz - b.frequencyHz);
  if (name.trim() === "") refuse("Give the cable a name.");
  if (lengthM === undefined) refuse("Give the cable's length.");
  if (loss.length === 0) refuse("Give the loss at one frequency at least.");
  if (
    loss.some(
      (row, i) => i > 0 && (row.frequencyHz === loss[i - 1].frequencyHz || row.dbPer100M < loss[i - 1].dbPer100M),
    )
  ) {
    refuse("Check the rows: the loss must grow with frequency, and no frequency may be given twice.");
  }
  return typedFeedline({ name: name.trim().slice(0, 200), z0Ohms, velocityFactor, loss }, lengthM, units);
}

function refuse(message: string): never {
  throw new Problem("bad-value", message);
}
