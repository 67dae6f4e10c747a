import { randomBytes } from "node:crypto";
import { type Correction, correct } from "#shared/correction";
import type { Sweep } from "#shared/rf/sweep";
import type { KeptSweep } from "#shared/session/session";
import { checkStorable } from "./encode";

interface Labels {
  readonly name: string;
  readonly note?: string;
  /** Dates a sweep that does not say when it was taken. */
  readonly otherwiseAt?: Date;
}

export function newKeptSweep(raw: Sweep, wanted: Correction, { name, note = "", otherwiseAt }: Labels): KeptSweep {
  const { sweep, calibrationName } = correct(raw, wanted);
  // A calibration that did not suit this sweep must not go on record as having corrected it.
  const correction = calibrationName === undefined ? { ...wanted, calibration: undefined } : wanted;
  const takenAt = ([new Date(raw.origin.takenAt ?? NaN), otherwiseAt].find(isPlausible) ?? new Date()).toISOString();
  const kept = { id: randomBytes(6).toString("hex"), name, note, takenAt, raw, correction, sweep };
  checkStorable(kept);
  return kept;
}

function isPlausible(date: Date | undefined): boolean {
  return date !== undefined && date.getUTCFullYear() >= 1970 && date.getUTCFullYear() <= 9999;
}
