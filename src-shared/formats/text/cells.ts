import Papa from "papaparse";

/** The space stands for any run of spaces and tabs. */
export const SEPARATORS = ["\t", ";", ",", " ", "|"] as const;
export type Separator = (typeof SEPARATORS)[number];

/** Undoes what word processors and East Asian keyboards do to signs, quotes, spaces and digits. */
export function tidy(text: string): string {
  if (!/[^\t -~]/.test(text)) return text;
  return text
    .replace(/[\u2010-\u2015\u2212\x96]/g, "-")
    .replace(/[“”„]/g, '"')
    .replace(/’/g, "'")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\p{Zs}\u2126\uff01-\uff5e]/gu, (character) => character.normalize("NFKC"));
}

export const hasOpenQuote = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

/** A whole cell between single quotes, which some spreadsheets offer in place of double ones. */
const SINGLE_QUOTED = /(^|[\t;,] ?)'([^'"]*)'(?=[\t;,]|$)/g;

/** The cells of a line of a table, trimmed and out of their quotes. Empty cells keep their places. */
export function cellsOf(line: string, separator: Separator): string[] {
  const text = unwrap(tidy(line).replace(SINGLE_QUOTED, '$1"$2"'), separator);
  if (separator === " ") return (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replaceAll('"', "").trim());
  return splitQuoted(text, separator).map((cell) => cell.trim());
}

/** A spreadsheet that expected another separator took the line for one cell, and may have quoted and padded it. */
function unwrap(text: string, separator: Separator): string {
  let end = text.length;
  while (end > 0 && text[end - 1] !== separator && ",;\t ".includes(text[end - 1])) end--;
  const cell = text.slice(0, end);
  return /^"(?:[^"]|"")*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

function splitQuoted(text: string, delimiter: Separator): string[] {
  if (!text.includes('"')) return text.split(delimiter);
  const snug = text.replace(/(^|[\t;,|]) +"/g, '$1"').trimEnd();
  const { data, errors } = Papa.parse<string[]>(snug, { delimiter, newline: "\n" });
  return errors.length === 0 ? (data[0] ?? []) : text.split(delimiter);
}

/** The words of a line in which only their order counts, whatever separates them. */
export function wordsOf(line: string): string[] {
  // A line's only comma, at its start, closes an empty cell.
  const text = tidy(line).replace(/^,(?!.*,)/, "");
  const cells = text.includes(";") ? cellsOf(text, ";") : [text];
  const spaced = cells.flatMap((cell) => (cells.length > 1 && isNumber(cell) ? cell : splitAtSpaces(cell)));
  // A comma within a number is a decimal comma, unless nothing else separates the words.
  const commasSeparate = spaced.length === 1 || spaced.some((word) => word.includes(",") && !isNumber(word));
  return commasSeparate ? cellsOf(text, ",").flatMap(splitAtSpaces) : spaced;
}

const splitAtSpaces = (text: string): string[] => text.match(/[^\s";]+/g) ?? [];

// Numbers as spreadsheets and people spell them.

export type DecimalMark = "." | ",";

const LONGEST_NUMBER = 64;

const UNGROUPED = /^[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** `7.100` and `7,100` are seven and a bit, or seven thousand. Only their neighbours can tell. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export const readsTwoWays = (cell: string): boolean => TWO_WAYS.test(cell);

/** The value of a cell, or NaN. `mark` settles a number that can be read in two ways. */
export function numberOf(cell: string, mark?: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  if (UNGROUPED.test(cell)) {
    const isThousands = mark !== undefined && !cell.includes(mark) && TWO_WAYS.test(cell);
    return Number(isThousands ? cell.replace(/[.,]/, "") : cell.replace(",", "."));
  }
  const [, group] = GROUPED.exec(cell) ?? [];
  if (group) return Number(cell.replaceAll(group, "").replace(",", "."));
  if (/^-inf(inity)?$/i.test(cell)) return -Infinity;
  const magnitude = magnitudeOfNegative(cell);
  return magnitude === undefined ? NaN : -numberOf(magnitude, mark);
}

export const isNumber = (cell: string | undefined): boolean => !Number.isNaN(numberOf(cell ?? ""));

/** Accounting formats write −3 as `(3)` or `3-`, and people as `- 3`. */
function magnitudeOfNegative(cell: string): string | undefined {
  const match = /^\((\d[^()-]*)\)$|^(\d[^()-]*)-$|^- (\d[^()-]*)$/.exec(cell);
  return match ? (match[1] ?? match[2] ?? match[3]) : undefined;
}

/** The decimal mark of each column: what its own numbers show, or else what those of the other columns do. */
export function decimalMarksOf(rows: readonly (readonly string[])[]): (DecimalMark | undefined)[] {
  const votes: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (votes[column] = (votes[column] ?? 0) + voteForPoint(cell)));
  const total = votes.reduce((sum, vote) => sum + vote, 0);
  return votes.map((vote) => vote || total).map((vote) => (vote === 0 ? undefined : vote > 0 ? "." : ","));
}

/** 1 where a cell shows that the point is the decimal mark, −1 where it shows that the comma is, and else 0. */
function voteForPoint(cell: string): number {
  const digits = magnitudeOfNegative(cell) ?? cell;
  if (!isNumber(digits) || TWO_WAYS.test(digits)) return 0;
  const marks = digits.match(/[.,]/g) ?? [];
  if (marks.length === 0) return 0;
  const voteForLast = marks.at(-1) === "." ? 1 : -1;
  const lastGroupsThousands = marks.length > 1 && marks[0] === marks.at(-1);
  return lastGroupsThousands ? -voteForLast : voteForLast;
}
