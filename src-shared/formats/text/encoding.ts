import { Problem } from "../../rf/problem";

// The language's own library declares neither. Node and browsers both have the first; only Node has the second.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode: (bytes: Uint8Array) => string };
declare const Buffer:
  | { from: (memory: ArrayBufferLike, offset: number, length: number) => { toString: (encoding: "latin1") => string } }
  | undefined;

const SAMPLE_BYTES = 1024;
const UTF8_MARK = "\xef\xbb\xbf";

/** Files that are picked by mistake, by their first bytes. */
const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive. Save the sheet as CSV, or unpack the archive"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook. Save the sheet as CSV"],
  ["\x1f\x8b", "a compressed archive. Unpack it first"],
  ["\x00\x05\x16\x07", 'a binary companion that macOS left. Open the file without "._" in its name'],
  ["\x89PNG", "a picture, not measured data"],
  ["\xff\xd8\xff", "a picture, not measured data"],
  ["%PDF", "a PDF document, not measured data"],
  ["{\\rtf", "rich text. Save it as plain text"],
];

/** UTF-8 or UTF-16, with or without a byte order mark; what is neither is taken as Windows' Latin-1. */
export function decode(bytes: Uint8Array, name: string): string {
  const sample = startOf(bytes);
  const [, what] = SIGNATURES.find(([start]) => sample.startsWith(start)) ?? [];
  if (what) throw new Problem("not-text", `${name} is ${what}.`);

  const utf16 = utf16OrderOf(bytes);
  const text = utf16
    ? new TextDecoder(utf16).decode(bytes)
    : decodeBytewise(bytes.subarray(sample.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0));
  if (isBinary(text)) throw new Problem("not-text", `${name} holds binary data, not text. It may be damaged.`);
  return text;
}

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));

/** Without a mark, UTF-16 shows in the zero that goes with every ASCII character. */
export function utf16OrderOf(bytes: Uint8Array): string | undefined {
  const sample = startOf(bytes);
  if (sample.startsWith("\xff\xfe")) return "utf-16le";
  if (sample.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  for (let i = 0; i < sample.length; i++) if (sample[i] === "\0") zeros[i % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeBytewise(bytes: Uint8Array): string {
  try {
    return asciiOf(bytes) ?? new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Most files are ASCII, which needs no decoding. Copying it saves a third of the time of reading a large one. */
function asciiOf({ buffer, byteOffset, length }: Uint8Array): string | undefined {
  if (typeof Buffer === "undefined") return undefined;
  const text = Buffer.from(buffer, byteOffset, length).toString("latin1");
  return /[\x80-\xff]/.test(text) ? undefined : text;
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const controls = sample.match(/[^\P{Cc}\s\x7f-\x9f]/gu) ?? [];
  return text.includes("\0") || controls.length > 1 + sample.length / 20;
}
