import Papa from "papaparse";
import { isNumber } from "./numbers";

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
  const text = tidy(line);
  const cells = text.includes(";") ? cellsOf(text, ";") : [text];
  const spaced = cells.flatMap((cell) => (cells.length > 1 && isNumber(cell) ? cell : splitAtSpaces(cell)));
  // A comma within a number is a decimal comma, unless nothing else separates the words.
  const commasSeparate = spaced.length === 1 || spaced.some((word) => word.includes(",") && !isNumber(word));
  return commasSeparate ? cellsOf(text, ",").flatMap(splitAtSpaces) : spaced;
}

const splitAtSpaces = (text: string): string[] => text.match(/[^\s";]+/g) ?? [];
