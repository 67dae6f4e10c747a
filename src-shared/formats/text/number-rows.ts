import type { Problem } from "../../rf/problem";
import { type FrequencyUnit, markOfFrequencies } from "../frequency-unit";
import { type DecimalMark, decimalMarksOf, hasOpenQuote, isNumber, numberOf, tidy, wordsOf } from "./cells";
import { endsMidNumber, refuseCutRow } from "./cut-row";
import {
  MOST_TEXT_LINES,
  type TextFile,
  type TextLine,
  hasContent,
  headOf,
  lineEndOf,
  lineProblem,
  quoted,
} from "./file";
import { PlainNumbers } from "./plain-numbers";

const [TAB, RETURN, SPACE] = Array.from("\t\r ", (symbol) => symbol.charCodeAt(0));

/** A file whose data are lines of numbers, as in Touchstone and `.cal`. `!` opens a comment anywhere. */
export interface NumberRows {
  readonly count: number;
  /** Row r is `values[starts[r]]` up to, and without, `values[starts[r + 1]]`. */
  readonly values: Float64Array;
  readonly starts: Uint32Array;
  readonly lineNumbers: Uint32Array;
  /** All other lines that hold something, as they stand: comments, headers, and rows that are damaged. */
  readonly textLines: readonly TextLine[];
}

export const widthOf = ({ starts }: NumberRows, row: number): number => starts[row + 1] - starts[row];

/** A comment may start inside a quoted cell, which must still be closed. */
export function withoutComment(text: string): string {
  const [kept] = tidy(text).split("!", 1);
  return hasOpenQuote(kept) ? `${kept}"` : kept;
}

/** The words of a line, up to its comment. */
export const wordsOfRow = (text: string): string[] => (text.startsWith("!") ? [] : wordsOf(withoutComment(text)));

/**
 * Takes any separator and any spelling of numbers, and refuses a last number that is cut off. Widths are the caller's
 * to check. `unit` is that of the first column.
 */
export function readNumberRows(file: TextFile, unit?: FrequencyUnit): NumberRows {
  const values = new GrowingColumn(3 * file.lineCount);
  const starts = new Uint32Array(file.lineCount + 1);
  const lineNumbers = new Uint32Array(file.lineCount);
  const textLines: TextLine[] = [];
  const plain = new PlainNumbers(file.text);
  let marks: (DecimalMark | undefined)[] | undefined;
  let count = 0;
  let wordyLines = 0;

  for (let start = 0, number = 1; start < file.text.length; number++) {
    const end = lineEndOf(file, start, number);
    plain.position = start;
    if (!readPlainRow(file.text, plain, end, values)) {
      values.length = starts[count];
      const text = file.text.slice(start, end).trim();
      const words = wordsOfRow(text);
      if (words.length > 0 && words.every(isNumber)) {
        marks ??= marksOf(file, unit);
        for (const [column, word] of words.entries()) values.push(numberOf(word, marks[column]));
      } else if (hasContent(text)) {
        textLines.push({ number, text });
        if (words.length > 0 && ++wordyLines > MOST_TEXT_LINES) throw damagedRow(file, { number, text });
      }
    }
    if (values.length > starts[count]) {
      lineNumbers[count] = number;
      starts[++count] = values.length;
    }
    start = end + 1;
  }
  refuseCutRow(file, wordsOfRow, [endsMidNumber]);
  return { count, values: values.array, starts, lineNumbers, textLines };
}

/** For a text line that stands where a row should. */
export function damagedRow(file: TextFile, line: TextLine): Problem {
  const word = wordsOfRow(line.text).find((candidate) => !isNumber(candidate)) ?? line.text;
  const isLast = line.number === file.lineCount;
  const advice = isLast ? "The file seems to be cut off." : "Mend or remove the line.";
  return lineProblem(file, line.number, `${quoted(word)} is not a number. ${advice}`);
}

/** The quick way, for a line of nothing but plain numbers and spaces. */
function readPlainRow(text: string, plain: PlainNumbers, end: number, values: GrowingColumn): boolean {
  while (plain.position < end) {
    if (isSpace(text.charCodeAt(plain.position))) {
      plain.position++;
      continue;
    }
    const value = plain.next();
    if (Number.isNaN(value) || (plain.position < end && !isSpace(text.charCodeAt(plain.position)))) return false;
    values.push(value);
  }
  return true;
}

const isSpace = (code: number): boolean => code === SPACE || code === TAB || code === RETURN;

function marksOf(file: TextFile, unit: FrequencyUnit | undefined): (DecimalMark | undefined)[] {
  const rows = headOf(file)
    .map(({ text }) => wordsOfRow(text))
    .filter((words) => words.every(isNumber));
  const [first, ...others] = decimalMarksOf(rows);
  // Rows of an even width go on from the line above, and start with no frequency.
  const frequencies = rows.filter(({ length }) => length % 2 === 1).map(([frequency]) => frequency);
  return [markOfFrequencies(frequencies, others.find(Boolean) ?? first, unit), ...others];
}

class GrowingColumn {
  array: Float64Array;
  length = 0;

  constructor(capacity: number) {
    this.array = new Float64Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.array.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.array);
      this.array = grown;
    }
    this.array[this.length++] = value;
  }
}
