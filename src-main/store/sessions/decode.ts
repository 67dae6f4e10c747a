import { z } from "zod";
import type { Calibration } from "#shared/calibration/calibration";
import type { Feedline } from "#shared/feedline/feedline";
import { formatCount } from "#shared/rf/format";
import { Problem, attempt } from "#shared/rf/problem";
import { addSweeps } from "#shared/session/changes";
import type { KeptSweep, Session } from "#shared/session/session";
import { fromExactJson } from "../exact-json";
import { paced } from "../pace";
import { type Fields, checkFormatTag, firstFault, likelyVersion, migrate, storedKindOf } from "../stored-format";
import { piecesOf } from "../stored-text";
import {
  type Head,
  SESSION_FORMAT,
  type SessionRecord,
  type SweepRecord,
  correctedOf,
  headSchema,
  recordSchema,
} from "./format";

/** Not every line end: editors add empty lines, and formatters spread a record over several. */
const RECORD_BOUNDARY = /[\r\n](?=\{|[ \t]+\{"record")/;

/** All that can be read of a file, and what is wrong with it, if anything. */
interface Salvage {
  readonly session: Session;
  readonly damage?: Problem;
}

/** The text of the head, and then of each record. */
export function* recordTexts(bytes: Uint8Array): Generator<string, undefined> {
  for (const piece of piecesOf(bytes, "{")) {
    const text = piece.trim();
    if (text) yield* text.split(RECORD_BOUNDARY);
  }
}

/** By the start of its content or, where that is damaged, by its name. */
export function looksLikeSession(start: Uint8Array, fileName: string): boolean {
  return storedKindOf(start) === SESSION_FORMAT.kind || fileName.toLowerCase().endsWith(SESSION_FORMAT.extension);
}

/** Throws a Problem: `wrong-format`, `newer-version` or `damaged`. */
export async function decodeSession(bytes: Uint8Array, fileName: string): Promise<Session> {
  const { session, damage } = await salvageSession(bytes, fileName);
  if (damage) throw damage;
  return session;
}

export function decodeHead(text: string, fileName: string): Head {
  checkFormatTag(SESSION_FORMAT, text, fileName);
  const { value, fault } = parseLine(headSchema, text);
  if (value) return value;
  throw new Problem("damaged", `${fileName} is damaged: its first line ${fault}.`);
}

/** Throws only for what is no session at all, or a newer version's. */
export async function salvageSession(bytes: Uint8Array, fileName: string): Promise<Salvage> {
  const texts = recordTexts(bytes);
  const first = texts.next().value ?? "";
  const head = attempt(() => decodeHead(first, fileName));
  if (head.problem?.code === "newer-version") throw head.problem;

  const version = likelyVersion(SESSION_FORMAT, first);
  const records: SessionRecord[] = [];
  let firstLoss: string | undefined;
  // Without a head, the first line may be a record, and any other may be a shred of the head.
  const candidates = head.value ? texts : [first, ...texts].filter((line) => line.includes('"record"'));
  for await (const text of paced(candidates)) {
    const { value, fault } = parseLine(recordSchema, text, version);
    if (value) records.push(value);
    else firstLoss ??= `record ${records.length + 1} ${fault}`;
  }
  if (head.problem?.code === "wrong-format" && records.length === 0) throw head.problem;

  const { session, orphans } = assemble(head.value ?? labelsIn(first, fileName), records);
  const fault = head.value
    ? (firstLoss ?? shortfallOf(head.value, records.length, orphans))
    : `its first line ${parseLine(headSchema, first).fault ?? "does not name the format"}`;
  if (!fault) return { session };
  const recoverable = head.value
    ? `${session.sweeps.length} of ${formatCount(head.value.digest.sweepCount, "sweep")}`
    : formatCount(session.sweeps.length, "sweep");
  const message = `${fileName} is damaged: ${fault}. It has been left as it is; ${recoverable} can be recovered.`;
  return { session, damage: new Problem("damaged", message) };
}

function shortfallOf({ records }: Head, found: number, orphans: number): string | undefined {
  if (found !== records) return `it should hold ${formatCount(records, "record")}, not ${found}`;
  return orphans > 0 ? "a calibration or feedline is missing" : undefined;
}

/** The name and the notes in a head that cannot be read as a whole. */
function labelsIn(head: string, fileName: string): Pick<Head, "name" | "notes" | "createdAt"> {
  const textOf = (field: string): string | undefined =>
    parseLine(
      z.object({ text: z.string() }),
      `{"text":${new RegExp(`"${field}":\\s*(".*?")\\s*,\\s*"`).exec(head)?.[1]}}`,
      SESSION_FORMAT.version,
    ).value?.text;
  return {
    name: textOf("name") ?? fileName.replace(/\.[^.]*$/, ""),
    notes: textOf("notes") ?? "",
    createdAt: new Date().toISOString(),
  };
}

/** One line in the present version. The head names its own; a record has the head's. */
function parseLine<T>(schema: z.ZodType<T>, text: string, version?: number): { value?: T; fault?: string } {
  try {
    const fields = { ...(fromExactJson(text) as Fields) };
    const { data, error } = schema.safeParse(migrate(SESSION_FORMAT, version ?? fields.version, fields));
    return error ? { fault: `is not as expected: ${firstFault(error)}` } : { value: data };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { fault: "is cut off or garbled" };
  }
}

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

function assemble(labels: Pick<Session, "name" | "notes" | "createdAt">, records: readonly SessionRecord[]): Assembled {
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
