import { createHash, randomBytes } from "node:crypto";
import { crc32 } from "node:zlib";
import type { z } from "zod";
import type { Calibration } from "#shared/calibration/calibration";
import { calibrationSchema } from "#shared/calibration/schema";
import { type Correction, correctOrSkipFeedline } from "#shared/correction/correct";
import type { Feedline } from "#shared/feedline/feedline";
import { feedlineSchema } from "#shared/feedline/schema";
import { sameGrid } from "#shared/rf/grid";
import { onceEach } from "#shared/rf/once-each";
import { Problem, type Warning } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import { digestOf } from "#shared/session/listing";
import type { KeptSweep, ScreenPicture, Session } from "#shared/session/session";
import { toExactJson } from "../exact-json";
import { paced } from "../pace";
import { firstFault, formatTagOf } from "../stored-format";
import { withUnknownFields } from "../unknown-fields";
import {
  FOREIGN_LINE,
  HEAD_LINE,
  type Head,
  SESSION_FORMAT,
  type SessionRecord,
  headSchema,
  lineNameOf,
  recordSchema,
} from "./format";

/** The lines of a session's file, head first. */
export async function encodeSession(session: Session, changedAt = new Date().toISOString()): Promise<Buffer[]> {
  const {
    name,
    notes,
    createdAt,
    job,
    feedline: use,
    sweeps,
    pictures = [],
    unknown = new Map<string, object>(),
  } = session;
  const shared = new Map<string, Line>();
  const sweepLines = [];
  for await (const kept of paced(sweeps)) {
    const { calibration, feedline } = kept.correction;
    if (calibration) shared.set(keyOf(calibration), calibrationLine(calibration));
    if (feedline) shared.set(keyOf(feedline.feedline), feedlineLine(feedline.feedline));
    sweepLines.push(sweepLine(kept));
  }
  if (job && use) shared.set(keyOf(use.feedline), feedlineLine(use.feedline));
  const feedline = use && { key: keyOf(use.feedline), mode: use.mode };
  const own = [
    ...(job ? [lineOf({ record: "job", job, feedline })] : []),
    ...shared.values(),
    ...sweepLines,
    ...pictures.map(pictureLine),
  ];
  const foreign = [...unknown].filter(([line]) => line.startsWith(FOREIGN_LINE)).map(([, fields]) => jsonLine(fields));
  const lines: Buffer[] = [];
  for await (const { name, record, bytes } of paced(own)) {
    lines.push(unknown.has(name) ? jsonLine(withUnknown(recordSchema, unknown.get(name), record)) : bytes);
  }
  lines.push(...foreign);
  let checksum = 0;
  for await (const line of paced(lines)) checksum = crc32(line, checksum);
  const head: Head = {
    name,
    notes,
    createdAt,
    changedAt,
    records: lines.length,
    crc32: checksum,
    digest: digestOf(session),
  };
  return [
    jsonLine({ ...formatTagOf(SESSION_FORMAT), ...withUnknown(headSchema, unknown.get(HEAD_LINE), head) }),
    ...lines,
  ];
}

function withUnknown(schema: z.ZodType, stored: object | undefined, changed: object): object {
  return withUnknownFields(stored, schema.safeParse(stored).data, changed) as object;
}

/** Refuses a sweep that could not be read back, before it joins a session. */
function checkStorable(kept: KeptSweep): void {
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

const pictureLine = onceEach((picture: ScreenPicture) => lineOf({ record: "picture", ...picture }));

const calibrationLine = onceEach((calibration: Calibration) =>
  lineOf({ record: "calibration", key: keyOf(calibration), calibration }),
);

const feedlineLine = onceEach((feedline: Feedline) => lineOf({ record: "feedline", key: keyOf(feedline), feedline }));

/** Follows from what is stored, so what was loaded twice is still stored once. */
export const keyOf = onceEach((part: Calibration | Feedline) => {
  const stored = ("readings" in part ? calibrationSchema : feedlineSchema).safeParse(part).data;
  return createHash("sha256")
    .update(toExactJson(stored ?? part))
    .digest("hex")
    .slice(0, 16);
});

interface Line {
  readonly name: string;
  readonly record: SessionRecord;
  readonly bytes: Buffer;
}

function lineOf(record: SessionRecord): Line {
  const { data, error } = recordSchema.safeParse(record);
  if (error) throw new Problem("not-storable", `This ${record.record} cannot be saved: ${firstFault(error)}.`);
  return { name: lineNameOf(data), record: data, bytes: jsonLine(data) };
}

const jsonLine = (value: object): Buffer => Buffer.from(`${toExactJson(value)}\n`);

interface Labels {
  readonly name: string;
  readonly note?: string;
  readonly warnings?: readonly Warning[];
  /** Dates a sweep that does not say when it was taken. */
  readonly otherwiseAt?: Date;
}

export function newKeptSweep(raw: Sweep, wanted: Correction, labels: Labels): KeptSweep {
  const { name, note = "", warnings = [], otherwiseAt } = labels;
  // A calibration or a feedline that did not suit this sweep must not go on record as having corrected it.
  const { sweep, shack, calibrationName } = correctOrSkipFeedline(raw, wanted);
  const calibration = calibrationName === undefined ? undefined : wanted.calibration;
  const correction = {
    ...wanted,
    calibration,
    feedline: shack || wanted.feedline?.mode === "off" ? wanted.feedline : undefined,
  };
  const takenAt = ([new Date(raw.origin.takenAt ?? NaN), otherwiseAt].find(isPlausible) ?? new Date()).toISOString();
  const kept = {
    id: randomBytes(6).toString("hex"),
    name,
    note,
    takenAt,
    raw,
    correction,
    sweep,
    ...(warnings.length > 0 && { warnings }),
  };
  checkStorable(kept);
  return kept;
}

function isPlausible(date: Date | undefined): boolean {
  return date !== undefined && date.getUTCFullYear() >= 1970 && date.getUTCFullYear() <= 9999;
}
