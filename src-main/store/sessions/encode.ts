import { createHash } from "node:crypto";
import type { Calibration } from "#shared/calibration/calibration";
import { calibrationSchema } from "#shared/calibration/schema";
import type { Feedline } from "#shared/feedline/feedline";
import { feedlineSchema } from "#shared/feedline/schema";
import { sameGrid } from "#shared/rf/grid";
import { Problem } from "#shared/rf/problem";
import { digestOf } from "#shared/session/listing";
import { onceEach } from "#shared/session/once-each";
import type { KeptSweep, Session } from "#shared/session/session";
import { toExactJson } from "../exact-json";
import { paced } from "../pace";
import { firstFault, formatTagOf } from "../stored-format";
import { type Head, SESSION_FORMAT, type SessionRecord, recordSchema } from "./records";

/** The lines of a session's file, head first. */
export async function encodeSession(session: Session, changedAt = new Date().toISOString()): Promise<Buffer[]> {
  const { name, notes, createdAt, job, sweeps } = session;
  const shared = new Map<string, Buffer>();
  const sweepLines = [];
  for await (const kept of paced(sweeps)) {
    const { calibration, feedline } = kept.correction;
    if (calibration) shared.set(keyOf(calibration), calibrationLine(calibration));
    if (feedline) shared.set(keyOf(feedline.feedline), feedlineLine(feedline.feedline));
    sweepLines.push(sweepLine(kept));
  }
  const lines = [...(job ? [lineOf({ record: "job", job })] : []), ...shared.values(), ...sweepLines];
  const head: Omit<Head, "version"> = {
    name,
    notes,
    createdAt,
    changedAt,
    records: lines.length,
    digest: digestOf(session),
  };
  return [jsonLine({ ...formatTagOf(SESSION_FORMAT), ...head }), ...lines];
}

/** Refuses a sweep that could not be read back, before it joins a session. */
export function checkStorable(kept: KeptSweep): void {
  const { calibration, feedline } = kept.correction;
  if (calibration) calibrationLine(calibration);
  if (feedline) feedlineLine(feedline.feedline);
  sweepLine(kept);
}

const sweepLine = onceEach(({ raw, sweep, correction, ...labels }: KeptSweep) => {
  const { calibration, extensionS, feedline, referenceOhms } = correction;
  return lineOf({
    record: "sweep",
    ...labels,
    correction: {
      calibration: calibration && keyOf(calibration),
      extensionS,
      feedline: feedline && { key: keyOf(feedline.feedline), mode: feedline.mode },
      referenceOhms,
    },
    raw,
    corrected:
      sweep === raw
        ? undefined
        : { ...sweep, frequencyHz: sameGrid(sweep.frequencyHz, raw.frequencyHz) ? undefined : sweep.frequencyHz },
  });
});

const calibrationLine = onceEach((calibration: Calibration) =>
  lineOf({ record: "calibration", key: keyOf(calibration), calibration }),
);

const feedlineLine = onceEach((feedline: Feedline) => lineOf({ record: "feedline", key: keyOf(feedline), feedline }));

/** Follows from what is stored, so what was loaded twice is still stored once. */
const keyOf = onceEach((part: Calibration | Feedline) => {
  const stored = ("readings" in part ? calibrationSchema : feedlineSchema).safeParse(part).data;
  return createHash("sha256")
    .update(toExactJson(stored ?? part))
    .digest("hex")
    .slice(0, 16);
});

function lineOf(record: SessionRecord): Buffer {
  const { data, error } = recordSchema.safeParse(record);
  if (error) throw new Problem("not-storable", `This ${record.record} cannot be saved: ${firstFault(error)}.`);
  return jsonLine(data);
}

const jsonLine = (value: object): Buffer => Buffer.from(`${toExactJson(value)}\n`);
