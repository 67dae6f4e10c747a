import { randomBytes } from "node:crypto";
import { type Correction, correct } from "#shared/correction/correct";
import { attempt } from "#shared/rf/problem";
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
  // A calibration or a feedline that did not suit this sweep must not go on record as having corrected it.
  const { value } = attempt(() => correct(raw, wanted));
  const { sweep, calibrationName } = value ?? correct(raw, { ...wanted, feedline: undefined });
  const calibration = calibrationName === undefined ? undefined : wanted.calibration;
  const correction = { ...wanted, calibration, feedline: value && wanted.feedline };
  const takenAt = ([new Date(raw.origin.takenAt ?? NaN), otherwiseAt].find(isPlausible) ?? new Date()).toISOString();
  const kept = { id: randomBytes(6).toString("hex"), name, note, takenAt, raw, correction, sweep };
  checkStorable(kept);
  return kept;
}

function isPlausible(date: Date | undefined): boolean {
  return date !== undefined && date.getUTCFullYear() >= 1970 && date.getUTCFullYear() <= 9999;
}
