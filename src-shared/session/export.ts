import { writeSweep } from "../formats/write";
import { describeCorrection } from "./listing";
import type { KeptSweep } from "./session";

/** A kept sweep for other programs, in the format of the file name's extension, with its labels as comments. */
export function exportSweep(sessionName: string, kept: KeptSweep, fileName: string, { raw = false } = {}): string {
  const correction = describeCorrection(raw ? {} : kept.correction, kept.raw.origin.correctedBy);
  const comments = [`Session: ${sessionName}`, `Sweep: ${kept.name}`, `Correction: ${correction}`];
  if (kept.note) comments.push(`Note: ${kept.note}`);
  const sweep = raw ? kept.raw : kept.sweep;
  return writeSweep({ ...sweep, origin: { ...sweep.origin, takenAt: kept.takenAt } }, fileName, { comments });
}
