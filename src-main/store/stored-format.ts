import type { z } from "zod";
import { Problem, messageOf } from "#shared/rf/problem";
import { fromExactJson, toExactJson } from "./exact-json";
import { textOf } from "./stored-text";

/** A kind of file that Feedpoint writes: one JSON object that starts with `format` and `version`. */
export interface StoredFormat<T> {
  /** "calibration" is stored as `"format": "feedpoint-calibration"`. */
  readonly kind: string;
  readonly version: number;
  /** With its dot. */
  readonly extension: string;
  /** Of an object with no field named `format` or `version`. */
  readonly schema: z.ZodType<T>;
  /** For each older version, the step that turns its fields into those of the next. */
  readonly migrations?: Readonly<Partial<Record<number, (fields: object) => object>>>;
}

type Identity = Pick<StoredFormat<unknown>, "kind" | "version">;

export function encodeStored<T>(format: StoredFormat<T>, value: T): string {
  return `${toExactJson({ ...formatTagOf(format), ...value }, 2)}\n`;
}

/** Throws a Problem: `wrong-format`, `newer-version` or `damaged`. */
export function decodeStored<T>(format: StoredFormat<T>, bytes: Uint8Array, name: string): T {
  const text = textOf(bytes);
  checkFormatTag(format, text, name);
  try {
    return valueOf(format, fromExactJson(text));
  } catch (error) {
    // JSON.parse quotes the text around a fault, line ends and all.
    const fault = messageOf(error).replace(/\s+/g, " ");
    throw new Problem("damaged", `${name} is damaged: ${fault}.`, { cause: error });
  }
}

/** The kind that a file says it is, told from its start; undefined for other programs' files. */
export function storedKindOf(bytes: Uint8Array): string | undefined {
  return formatTagIn(textOf(bytes.subarray(0, 512)))?.kind;
}

export function formatTagOf({ kind, version }: Identity): { format: string; version: number } {
  return { format: `feedpoint-${kind}`, version };
}

/** Looks at the text and not at the parsed object, because a newer version need not parse. */
export function checkFormatTag({ kind, version }: Identity, text: string, name: string): void {
  const stamp = formatTagIn(text);
  if (stamp?.kind !== kind) {
    const what = stamp ? `is a Feedpoint ${stamp.kind} file, not a ${kind} file` : `is not a Feedpoint ${kind} file`;
    throw new Problem("wrong-format", `${name} ${text.trim() === "" ? "is empty" : what}.`);
  }
  if (stamp.version > version) {
    throw new Problem(
      "newer-version",
      `${name} was written by a newer Feedpoint (${kind} version ${stamp.version}; this one reads up to ${version}). ` +
        "It has been left as it is: update Feedpoint to open it.",
    );
  }
}

function formatTagIn(text: string): Identity | undefined {
  const kind = /"format"\s*:\s*"feedpoint-([a-z-]{1,40})"/.exec(text)?.[1];
  return kind ? { kind, version: Number(/"version"\s*:\s*(\d{1,9})/.exec(text)?.[1]) } : undefined;
}

/** Brings a stamped object up to the present version, and checks it. */
function valueOf<T>(format: StoredFormat<T>, stored: unknown): T {
  const { format: _, version, ...rest } = stored as Record<string, unknown>;
  if (typeof version !== "number" || version > format.version) throw new SyntaxError("its version is missing");
  let fields: object = rest;
  for (let from = version; from < format.version; from++) {
    const migrate = format.migrations?.[from];
    if (!migrate) throw new SyntaxError(`there never was a version ${from}`);
    fields = migrate(fields);
  }
  const { success, data, error } = format.schema.safeParse(fields);
  if (success) return data;
  throw new SyntaxError(firstFault(error));
}

export function firstFault({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length > 0 ? `${path.join(".")} is not valid (${message})` : message;
}
