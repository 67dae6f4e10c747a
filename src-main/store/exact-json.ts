import { crc32 } from "node:zlib";
import { TOO_INTRICATE, shapeOfJson, withoutLitter } from "#shared/formats/text/json";

// JSON in which a Float64Array is {"float64": its little-endian bytes in base64, "crc32": their checksum}:
// exact, a third of the size of decimals, and quick to read.

/** Numbers are packed, so even a long history of trimming has only a few thousand parts. */
export const MOST_STORED_PARTS = 100_000;

/** In ASCII: with other letters escaped, no editor or mail program can spoil a name by its choice of code page. */
export function toExactJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(
    value,
    (_, part: unknown) => (part instanceof Float64Array ? packed(part) : part),
    indent,
  );
  return json.replace(/[^\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Throws a SyntaxError for what is not such JSON, or is more than any stored value. */
export function fromExactJson(text: string): unknown {
  if (shapeOfJson(text, MOST_STORED_PARTS).excessAt !== undefined) throw new SyntaxError(`it ${TOO_INTRICATE}`);
  return unpackAll(parse(text));
}

/** A file that was passed on may have been through an editor or a chat. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(withoutLitter(text));
  }
}

function packed(column: Float64Array): object {
  const bytes = Buffer.from(column.buffer, column.byteOffset, column.byteLength);
  return { float64: bytes.toString("base64"), crc32: crc32(bytes) };
}

function unpackAll(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  if (typeof fields.float64 === "string") return unpacked(fields.float64, fields.crc32);
  for (const key of Object.keys(fields)) fields[key] = unpackAll(fields[key]);
  return fields;
}

function unpacked(base64: string, checksum: unknown): Float64Array {
  const column = new Float64Array(Math.floor(Buffer.byteLength(base64, "base64") / 8));
  const bytes = Buffer.from(column.buffer);
  bytes.write(base64, "base64");
  if (crc32(bytes) !== checksum) throw new SyntaxError("a column of numbers fails its checksum");
  return column;
}
