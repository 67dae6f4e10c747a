import { formatCount } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { decode } from "./encoding";

const MOST_LINES = 5_000_000;
const LONGEST_LINE = 20_000;
const HEAD_CHARACTERS = 200_000;
const LONGEST_QUOTE = 40;

/** Titles, a header and other prose must not take more than this. */
export const MOST_TEXT_LINES = 1000;

/** Lines that other programs put around the data: Excel's separator hint, a chat's code fence, Keysight's block. */
const WRAPPING = /^(?:"?sep=[^\n]{0,20}|```\w{0,20}\s*|[\s",;]{0,40}(?:BEGIN(?:[\s",;]{1,5}\w{1,20})?|END)[\s",;]*)$/i;

const LONE_RETURN = /\r(?!\n)/;
const DOS_END_MARK = "\x1a";

export interface TextFile {
  /** For messages. */
  readonly name: string;
  /** Each line ends in LF or CR LF, except perhaps the last. */
  readonly text: string;
  readonly lineCount: number;
}

export interface TextLine {
  /** Counted from 1, as an editor shows it. */
  readonly number: number;
  readonly text: string;
}

/** The text of a file, however an editor saved it. Refuses what is empty or binary. */
export function openText(bytes: Uint8Array, name: string): TextFile {
  const decoded = decode(bytes, name);
  const text = decoded.endsWith(DOS_END_MARK) ? decoded.slice(0, -1) : decoded;
  if (!/\S/.test(text)) throw new Problem("empty-file", `${name} is empty. Save or export it again.`);
  const lineCount = countLines(text, "\n", name);
  if (!text.includes("\r") || !LONE_RETURN.test(text)) return { name, text, lineCount };
  countLines(text, "\r", name);
  const mended = text.split(LONE_RETURN).join("\n");
  return { name, text: mended, lineCount: countLines(mended, "\n", name) };
}

function countLines(text: string, lineEnd: string, name: string): number {
  let count = 1;
  for (let at = text.indexOf(lineEnd); at >= 0; at = text.indexOf(lineEnd, at + 1)) {
    if (++count <= MOST_LINES) continue;
    throw new Problem("too-large", `${name} is too long: the limit is ${formatCount(MOST_LINES, "line")}.`);
  }
  return count;
}

/** Where the line that holds `position` ends. */
export function lineEndOf(file: TextFile, position: number, lineNumber: number): number {
  const found = file.text.indexOf("\n", position);
  const end = found < 0 ? file.text.length : found;
  if (end - position <= LONGEST_LINE) return end;
  throw lineProblem(file, lineNumber, `it is longer than the limit of ${formatCount(LONGEST_LINE, "character")}.`);
}

/** Whether a line holds more than separators and wrapping. */
export const hasContent = (text: string): boolean => /[^\s,;"]/.test(text) && !WRAPPING.test(text);

/** Whether a line is commented out. A spreadsheet's `#N/A` and `#DIV/0!` are damaged cells, not comments. */
export const isRemark = (text: string): boolean => /^[\s";,]*(?:!|%|\/\/|#(?!N\/A\b|NV\b|[A-Z/0]{3,}[!?]))/.test(text);

/** The lines that hold something, without their line ends. */
export function* linesOf(file: TextFile): Generator<TextLine> {
  for (let start = 0, number = 1; start < file.text.length; number++) {
    const end = lineEndOf(file, start, number);
    const text = file.text.slice(start, file.text[end - 1] === "\r" ? end - 1 : end);
    if (hasContent(text)) yield { number, text };
    start = end + 1;
  }
}

/** The first lines, by which a format is told. */
export function headOf(file: TextFile, lines: Iterable<TextLine> = linesOf(file)): TextLine[] {
  const head: TextLine[] = [];
  let characters = 0;
  for (const line of lines) {
    characters += line.text.length;
    if (head.push(line) === MOST_TEXT_LINES || characters > HEAD_CHARACTERS) break;
  }
  return head;
}

export function lineProblem(file: TextFile, lineNumber: number, cause: string, code = "bad-file"): Problem {
  return new Problem(code, `${file.name}, line ${lineNumber}: ${cause}`);
}

/** A piece of a file, fit to stand in a message. */
export function quoted(text: string): string {
  const shown = text.slice(0, LONGEST_QUOTE).replace(/\p{Cc}/gu, " ");
  return `"${shown.trim()}${text.length > LONGEST_QUOTE ? "…" : ""}"`;
}
