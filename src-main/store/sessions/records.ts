import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { DEFAULT_JOB, jobSchema } from "#shared/bench/job";
import { quoted } from "#shared/formats/text/file";
import { TOO_INTRICATE, nextJsonMark, shapeOfJson } from "#shared/formats/text/json";
import { MOST_STORED_PARTS, fromExactJson, toExactJson } from "../exact-json";
import { readablePartOf, salvageFields } from "../salvage";
import { type Fields, firstFault, isFields, migrate } from "../stored-format";
import { piecesOf } from "../stored-text";
import { hasUnknownFields } from "../unknown-fields";
import { keyOf } from "./encode";
import {
  FOREIGN_LINE,
  SESSION_FORMAT,
  type SessionRecord,
  lineNameOf,
  recordSchema,
  sweepLabelsSchema,
} from "./format";

// The lines of a session's file, read one by one, however damaged.

/** Not every line end: editors add empty lines, and formatters spread a record over several. */
const RECORD_BOUNDARY = /[\r\n](?=\{|[ \t]+\{"record")/g;

/** What an editor or a chat may have put above the head, or below the last record. */
const LITTER_ABOVE = /^(?:(?:```|\/\/).*\s*){1,20}/;
const FENCE = "```";

/** The text of the head, and then of each record. */
export function* recordTexts(bytes: Uint8Array): Generator<string, undefined> {
  for (const piece of piecesOf(bytes, "{")) {
    const fenced = piece.trim().replace(LITTER_ABOVE, "");
    const text = fenced.endsWith(FENCE) ? fenced.slice(0, -FENCE.length).trimEnd() : fenced;
    let start = 0;
    for (const { index } of text.matchAll(RECORD_BOUNDARY)) {
      yield* apartFromJunk(text.slice(start, index));
      start = index + 1;
    }
    if (text) yield* apartFromJunk(text.slice(start));
  }
}

/** A line that has lost its opening brace must not spoil the whole one above it. */
function apartFromJunk(text: string): string[] {
  const lineEnd = text.indexOf("\n");
  if (lineEnd < 0) return [text];
  const [line, rest] = [text.slice(0, lineEnd).trim(), text.slice(lineEnd).trim()];
  return line.endsWith("}") && /^[^,\]}]/.test(rest) ? [line, rest] : [text];
}

interface ParsedLine<T> {
  readonly value?: T;
  readonly fault?: string;
  /** All that it holds, in the present version, if it is JSON. */
  readonly fields?: Fields;
}

/** The head names its own version; a record has the head's. */
export function parseLine<T>(schema: z.ZodType<T>, text: string, version?: number): ParsedLine<T> {
  try {
    const stored = { ...(fromExactJson(text) as Fields) };
    const fields = migrate(SESSION_FORMAT, version ?? stored.version, stored);
    const { data, error } = schema.safeParse(fields);
    return error ? { fields, fault: `is not as expected: ${firstFault(error)}` } : { fields, value: data };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { fault: error.message.includes(TOO_INTRICATE) ? TOO_INTRICATE : "is cut off or garbled" };
  }
}

/**
 * Lines that are not plain records cost time or memory, in proportion to their parts. This allows for unknown fields
 * in every sweep of a full session, or for a thousand damaged ones, and ends the work on a file of nothing but junk.
 */
const MOST_ODD_PARTS = 600_000;
const PARTS_OF_A_FAULT = 500;

/** Gathers the records of a file, and what is wrong with them. */
export class RecordReader {
  readonly records: SessionRecord[] = [];
  readonly unknown = new Map<string, object>();
  /** What could not be read, by name where it has one. */
  readonly losses: string[] = [];
  /** How many lines have been given. */
  count = 0;
  firstFault?: string;
  #oddParts = 0;
  #hasJob = false;

  constructor(
    private readonly version: number,
    /** For a sweep whose own date is lost. */
    private readonly createdAt: string,
  ) {}

  get hasGivenUp(): boolean {
    return this.#oddParts > MOST_ODD_PARTS;
  }

  read(text: string): void {
    this.count++;
    const { value, fields, fault } = parseLine(recordSchema, text, this.version);
    if (value && !hasUnknownFields(fields, value)) return void this.records.push(value);
    const isForeign = fields !== undefined && isForeignRecord(fields);
    this.#oddParts += shapeOfJson(text, MOST_STORED_PARTS).parts + (value ? 0 : PARTS_OF_A_FAULT);
    if (isForeign) this.unknown.set(`${FOREIGN_LINE} ${this.count}`, fields);
    else if (value) this.#keep(value, fields);
    else {
      this.firstFault ??= `record ${this.count} ${fault}`;
      this.#salvage(text, fields);
    }
    if (!this.hasGivenUp) return;
    this.firstFault ??= `it ${TOO_INTRICATE}`;
    this.losses.unshift(`all after record ${this.count}`);
  }

  #keep(record: SessionRecord, fields: Fields | undefined): void {
    this.records.push(record);
    if (!fields || !hasUnknownFields(fields, record)) return;
    // A calibration or a feedline is saved under the key that follows from it, whatever key it was found under.
    const part = record.record === "calibration" ? record.calibration : record.record === "feedline" && record.feedline;
    this.unknown.set(part ? `${record.record} ${keyOf(part)}` : lineNameOf(record), fields);
  }

  /** Of a job, any field is worth having. Of a sweep, only labels may be missing: its numbers are all or nothing. */
  #salvage(text: string, fields: Fields | undefined): void {
    const kind = /"record"\s*:\s*"(\w+)"/.exec(text)?.[1];
    if (kind === "job" && !this.#hasJob) {
      this.#hasJob = true;
      const { job } = fields ?? parseLine(recordSchema, toExactJson(readablePartOf(text)), this.version).fields ?? {};
      const { value, losses } = salvageFields(jobSchema, job, DEFAULT_JOB, "job");
      if (value !== DEFAULT_JOB) this.#keepIfValid({ record: kind, job: value });
      this.losses.push(...(losses.length > 0 ? losses : ["the garbled part of the job"]));
    } else if (kind === "sweep" && fields) {
      const id = randomBytes(6).toString("hex");
      const labels = { id, name: "Recovered sweep", note: "", takenAt: this.createdAt };
      const { value, losses } = salvageFields(sweepLabelsSchema, fields, labels);
      const sweep = `the sweep ${nameIn(text)}`;
      this.losses.push(...(this.#keepIfValid(value) ? losses.map((label) => `${label} of ${sweep}`) : [sweep]));
    } else {
      this.losses.push(kind ? `the ${kind} ${nameIn(text)}`.trim() : `record ${this.count}`);
    }
  }

  #keepIfValid(fields: unknown): boolean {
    const { data } = recordSchema.safeParse(fields);
    if (data && isFields(fields)) this.#keep(data, fields);
    return data !== undefined;
  }
}

/** A record of an unknown kind, as opposed to a known one whose kind is garbled. */
function isForeignRecord({ record, ...fields }: Fields): boolean {
  const kinds: string[] = recordSchema.options.map(({ shape }) => shape.record.value);
  const looksKnown = ["job", "calibration", "feedline", "raw"].some((field) => field in fields);
  return typeof record === "string" && !kinds.includes(record) && !looksKnown;
}

function nameIn(text: string): string {
  const name = textFieldIn(text, "name");
  return name === undefined ? "" : quoted(name);
}

/** A field of text in a line that need not be JSON as a whole. */
export function textFieldIn(text: string, field: string): string | undefined {
  const found = new RegExp(`"${field}"\\s*:\\s*(?=")`).exec(text);
  if (!found) return undefined;
  const start = found.index + found[0].length;
  const value = readablePartOf(text.slice(start, nextJsonMark(text, start) + 1));
  return typeof value === "string" ? value : undefined;
}
