import type { Calibration } from "#shared/calibration/calibration";
import type { Feedline } from "#shared/feedline/feedline";
import { addSweeps } from "#shared/session/changes";
import type { KeptSweep, Session } from "#shared/session/session";
import { type SessionRecord, type SweepRecord, correctedOf } from "./records";

const LOST_CORRECTION = "(The calibration or feedline that corrected this sweep was lost from a damaged file.)";

interface SharedRecords {
  readonly calibrations: Map<string, Calibration>;
  readonly feedlines: Map<string, Feedline>;
}

interface Assembled {
  readonly session: Session;
  /** The number of sweeps whose calibration or feedline is not among the records. */
  readonly orphans: number;
}

export function assemble(
  labels: Pick<Session, "name" | "notes" | "createdAt">,
  records: readonly SessionRecord[],
): Assembled {
  const parts: SharedRecords = {
    calibrations: new Map(records.filter((r) => r.record === "calibration").map((r) => [r.key, r.calibration])),
    feedlines: new Map(records.filter((r) => r.record === "feedline").map((r) => [r.key, r.feedline])),
  };
  const sweeps = [...new Map(records.filter((r) => r.record === "sweep").map((r) => [r.id, r])).values()];
  const { name, notes, createdAt } = labels;
  const empty = { name, notes, createdAt, job: records.find((r) => r.record === "job")?.job, sweeps: [] };
  return {
    session: addSweeps(sweeps.map((record) => keptSweepOf(record, parts)))(empty),
    orphans: sweeps.filter((record) => isOrphan(record, parts)).length,
  };
}

function isOrphan({ correction: { calibration, feedline } }: SweepRecord, parts: SharedRecords): boolean {
  return (
    (calibration !== undefined && !parts.calibrations.has(calibration)) ||
    (feedline !== undefined && !parts.feedlines.has(feedline.key))
  );
}

function keptSweepOf(record: SweepRecord, parts: SharedRecords): KeptSweep {
  const { id, name, takenAt, raw } = record;
  const { calibration: calibrationKey, feedline: use, ...settings } = record.correction;
  const calibration = calibrationKey === undefined ? undefined : parts.calibrations.get(calibrationKey);
  const feedline = use && parts.feedlines.get(use.key);
  const note = isOrphan(record, parts) ? `${record.note} ${LOST_CORRECTION}`.trim() : record.note;
  const correction = { ...settings, calibration, feedline: use && feedline && { feedline, mode: use.mode } };
  return { id, name, note, takenAt, raw, correction, sweep: correctedOf(record) };
}
