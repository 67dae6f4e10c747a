import type { z } from "zod";
import { isJson } from "#shared/formats/text/json";
import { Problem, messageOf } from "#shared/rf/problem";
import { fromExactJson, toExactJson } from "./exact-json";
import { textOf } from "./stored-text";

/** What a stored file says that it is. "calibration" is stored as `"format": "feedpoint-calibration"`. */
export interface FormatTag {
  readonly kind: string;
  readonly version: number;
}

/** A kind of file that Feedpoint writes, and the way up from its older versions. */
export interface VersionedFormat extends FormatTag {
  /** With its dot. */
  readonly extension: string;
  /**
   * For each older version, the step that turns its fields into those of the next. A session's steps get each line in
   * turn. A step also gets what is left of a damaged file, so it must let missing and newer fields pass.
   */
  readonly migrations?: Readonly<Partial<Record<number, (fields: Fields) => Fields>>>;
}

export type Fields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The step to a version that only adds optional fields. */
export const unchanged = (fields: Fields): Fields => fields;

/** A file of one JSON object, which starts with `format` and `version`. */
export interface StoredFormat<T> extends VersionedFormat {
  /** Of the present version, without those two fields. */
  readonly schema: z.ZodType<T>;
}

export function encodeStored<T>(format: StoredFormat<T>, value: T): string {
  return `${toExactJson({ ...formatTagOf(format), ...value }, 2)}\n`;
}

/** Throws a Problem: `wrong-format`, `newer-version` or `damaged`. */
export function decodeStored<T>(format: StoredFormat<T>, bytes: Uint8Array, name: string): T {
  return decodeWithFields(format, bytes, name).value;
}

interface Decoded<T> {
  readonly value: T;
  /** As the file has them, those that the schema does not know too. */
  readonly fields: Fields;
}

export function decodeWithFields<T>(format: StoredFormat<T>, bytes: Uint8Array, name: string): Decoded<T> {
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

/** The kind that a file says it is; undefined for other programs' files. */
export function storedKindOf(bytes: Uint8Array): string | undefined {
  const start = textOf(bytes.subarray(0, 512));
  // An editor may have put the keys in any order.
  return (formatTagIn(start) ?? (isJson({ text: start }) ? formatTagIn(textOf(bytes)) : undefined))?.kind;
}

export function formatTagOf({ kind, version }: FormatTag): { format: string; version: number } {
  return { format: `feedpoint-${kind}`, version };
}

/** Looks at the text and not at the parsed object, because a newer version need not parse. */
export function checkFormatTag({ kind, version }: FormatTag, text: string, name: string): void {
  const tag = formatTagIn(text);
  if (tag?.kind !== kind) {
    const what = tag ? `is a Feedpoint ${tag.kind} file, not a ${kind} file` : `is not a Feedpoint ${kind} file`;
    throw new Problem("wrong-format", `${name} ${text.trim() === "" ? "is empty" : what}.`);
  }
  if (tag.version > version) {
    throw new Problem(
      "newer-version",
      `${name} was written by a newer Feedpoint (${kind} version ${tag.version}; this one reads up to ${version}). ` +
        "It has been left as it is: update Feedpoint to open it.",
    );
  }
}

export function formatTagIn(text: string): FormatTag | undefined {
  const kind = /"format"\s*:\s*"feedpoint-([a-z-]{1,40})"/.exec(text)?.[1];
  return kind ? { kind, version: Number(/"version"\s*:\s*(\d{1,9})/.exec(text)?.[1]) } : undefined;
}

/** Brings the fields of any released version up to the present one. Throws a SyntaxError for any other version. */
export function migrate(format: VersionedFormat, version: unknown, fields: Fields): Fields {
  if (typeof version !== "number" || !(version <= format.version)) throw new SyntaxError("its version is missing");
  if (version === format.version) return fields;
  const step = format.migrations?.[version];
  if (!step) throw new SyntaxError(`there never was a version ${version}`);
  return migrate(format, version + 1, step(fields));
}

function valueOf<T>(format: StoredFormat<T>, stored: unknown): Decoded<T> {
  const { format: _, version, ...asStored } = stored as Fields;
  const fields = migrate(format, version, asStored);
  const { success, data, error } = format.schema.safeParse(fields);
  if (success) return { value: data, fields };
  throw new SyntaxError(firstFault(error));
}

/** The version to read a damaged file as: the one it names or, where that is lost, the first. */
export function likelyVersion(format: VersionedFormat, text: string): number {
  const version = formatTagIn(text)?.version ?? NaN;
  return version >= 1 && version <= format.version ? version : 1;
}

export function firstFault({ issues: [{ code, path, message }] }: z.ZodError): string {
  if (path.length === 0) return message;
  // For these, the library's message lists every word that is allowed.
  const isUnknownWord = code === "invalid_value" || code === "invalid_union";
  return `${path.join(".")} is not valid${isUnknownWord ? "" : ` (${message})`}`;
}
