import type { Calibration } from "#shared/calibration/calibration";
import type { Feedline } from "#shared/feedline/feedline";
import { formatCount } from "#shared/rf/format";
import { Problem, attempt } from "#shared/rf/problem";
import { addPicture, addSweeps, inTurn } from "#shared/session/changes";
import type { KeptSweep, Session } from "#shared/session/session";
import { paced } from "../pace";
import { listOfLosses } from "../salvage";
import { checkFormatTag, likelyVersion, storedKindOf } from "../stored-format";
import { hasUnknownFields } from "../unknown-fields";
import {
  HEAD_LINE,
  type Head,
  SESSION_FORMAT,
  type SessionRecord,
  type SweepRecord,
  correctedOf,
  headSchema,
} from "./format";
import { RecordReader, parseLine, recordTexts, textFieldIn } from "./records";

/** All that can be read of a file, and what is wrong with it, if anything. */
interface Salvage {
  readonly session: Session;
  readonly damage?: Problem;
  /** What the session lacks of the file, in words. */
  readonly losses: readonly string[];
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

/** A file with more lines that are no records, and no head, is no session. */
const MOST_SHREDS = 10_000;

/** Throws only for what is no session at all, or a newer version's. */
export async function salvageSession(bytes: Uint8Array, fileName: string): Promise<Salvage> {
  const texts = recordTexts(bytes);
  const first = texts.next().value ?? "";
  const { value: head, problem } = attempt(() => decodeHead(first, fileName));
  if (problem?.code === "newer-version") throw problem;

  const labels = head ?? labelsIn(first, fileName);
  const reader = new RecordReader(likelyVersion(SESSION_FORMAT, first), labels.createdAt);
  // Without a head, the first line may be a record, and any other may be a shred of the head.
  const mayBeRecord = (text: string): boolean => head !== undefined || text.includes('"record"');
  if (!head && mayBeRecord(first)) reader.read(first);
  let passedOver = 0;
  for await (const text of paced(texts)) {
    if (mayBeRecord(text)) reader.read(text);
    else passedOver++;
    if (reader.hasGivenUp || passedOver > MOST_SHREDS) break;
  }
  if (problem?.code === "wrong-format" && reader.records.length === 0) throw problem;

  const headLine = parseLine(headSchema, first);
  const { format: _format, version: _version, ...headFields } = headLine.fields ?? {};
  if (hasUnknownFields(headFields, head)) reader.unknown.set(HEAD_LINE, headFields);
  const { session: known, orphans } = assemble(labels, reader.records);
  const session = reader.unknown.size > 0 ? { ...known, unknown: reader.unknown } : known;
  const fault = head
    ? (reader.firstFault ?? shortfallOf(head, reader.count, orphans))
    : `its first line ${headLine.fault ?? "does not name the format"}`;
  if (!fault) return { session, losses: [] };

  const missing = head && !reader.hasGivenUp ? head.records - reader.count : 0;
  const losses = [
    ...(head
      ? []
      : LABELS.filter((label) => headFieldIn(first, label) === undefined).map((label) => `the session's ${label}`)),
    ...reader.losses,
    ...(missing > 0 ? [`${formatCount(missing, "record")} that the file no longer holds`] : []),
  ];
  const recoverable = head
    ? `${session.sweeps.length} of ${formatCount(head.digest.sweepCount, "sweep")}`
    : formatCount(session.sweeps.length, "sweep");
  const lost = losses.length > 0 ? ` Recovery leaves out ${listOfLosses(losses)}.` : "";
  const message = `${fileName} is damaged: ${fault}. It has been left as it is; ${recoverable} can be recovered.${lost}`;
  return { session, losses, damage: new Problem("damaged", message) };
}

function shortfallOf({ records }: Head, found: number, orphans: number): string | undefined {
  if (found !== records) return `it should hold ${formatCount(records, "record")}, not ${found}`;
  return orphans > 0 ? "a calibration or feedline is missing" : undefined;
}

const LABELS = ["name", "notes"];

/** A file that has lost its head starts with a record, whose name is not the session's. */
const headFieldIn = (first: string, field: string): string | undefined =>
  first.startsWith('{"record"') ? undefined : textFieldIn(first, field);

/** What is left of a head that cannot be read as a whole. */
function labelsIn(first: string, fileName: string): Pick<Head, "name" | "notes" | "createdAt"> {
  return {
    name: headFieldIn(first, "name") ?? fileName.replace(/\.[^.]*$/, ""),
    notes: headFieldIn(first, "notes") ?? "",
    createdAt: headSchema.shape.createdAt.safeParse(headFieldIn(first, "createdAt")).data ?? new Date().toISOString(),
  };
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
  const { job, feedline: use } = records.find((r) => r.record === "job") ?? {};
  const cable = use && parts.feedlines.get(use.key);
  const feedline = use && cable && { feedline: cable, mode: use.mode };
  const empty = { name, notes, createdAt, job, feedline, sweeps: [] };
  const pictures = records
    .filter((r) => r.record === "picture")
    .map(({ id, name, takenAt, png }) => addPicture({ id, name, takenAt, png }));
  return {
    session: inTurn([addSweeps(sweeps.map((record) => keptSweepOf(record, parts))), ...pictures])(empty),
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
  const { id, name, takenAt, raw, warnings, part, finding } = record;
  const { calibration: calibrationKey, feedline: use, ...settings } = record.correction;
  const calibration = calibrationKey === undefined ? undefined : parts.calibrations.get(calibrationKey);
  const feedline = use && parts.feedlines.get(use.key);
  const note = isOrphan(record, parts) ? `${record.note} ${LOST_CORRECTION}`.trim() : record.note;
  const correction = { ...settings, calibration, feedline: use && feedline && { feedline, mode: use.mode } };
  return {
    id,
    name,
    note,
    takenAt,
    raw,
    correction,
    sweep: correctedOf(record),
    ...(warnings && { warnings }),
    ...(part && { part, finding }),
  };
}
