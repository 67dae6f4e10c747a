import { median } from "d3-array";
import { isNumber } from "./cells";
import { type TextFile, lineProblem, quoted } from "./file";

const TAIL_CHARACTERS = 20_000;

/** Fewer rows than this show no habit of writing numbers. */
const FEWEST_ROWS = 3;

/** A writer that drops trailing zeros loses this many once in ten thousand numbers. */
const UNLIKELY_ZEROS = 4;

type Cells = readonly string[];

/** Tells from the last row, and the rows of numbers above it, whether it is cut short. */
type Symptom = (last: Cells, above: readonly Cells[]) => boolean;

/** For tables, where a row may lack columns and still have those that are read. */
export const lacksCells: Symptom = (last, above) =>
  above.length > 0 && above.every((row) => isNumber(row[last.length]));

/** A row that was typed by hand is short in all of its numbers, and a cut one only in its last. */
export const endsMidNumber: Symptom = (last, above) =>
  lacksDigits(last, above, last.length - 1) && !lacksDigits(last, above, last.length - 2);

/**
 * Refuses a file that stops in the middle of its last row. Such a file has no final line end, but many whole
 * ones lack it too, so the row is compared with those above it.
 */
export function refuseCutRow(file: TextFile, cellsOf: (line: string) => Cells, symptoms: readonly Symptom[]): void {
  if (/\s/.test(file.text.slice(-1))) return;
  const lines = file.text.slice(-TAIL_CHARACTERS).split(/\r?\n/);
  const [last, ...others] = lines.slice(1).map(cellsOf).reverse();
  if (!last || !isNumber(last.find((cell) => cell !== ""))) return;
  const column = last.length - 1;
  const above = others.filter((row) => isNumber(row[column]) && isNumber(row[column - 1]));
  if (!symptoms.some((shows) => shows(last, above))) return;
  const cause = `the file is cut off in this row, after ${quoted(last[column])}. Copy or export it again.`;
  throw lineProblem(file, file.lineCount, `${cause} If the row is whole, end it with a line break.`, "cut-off");
}

function lacksDigits(row: Cells, above: readonly Cells[], column: number): boolean {
  if (above.length < FEWEST_ROWS || !isNumber(row[column])) return false;
  const tails = above.map((cells) => tailOf(cells[column]));
  const shortest = Math.min(...tails.map((tail) => tail.length));
  const isFixedWidth = tails.every((tail) => tail.length === shortest) && tails.some((tail) => /e|0$/i.test(tail));
  const usual = median(tails, (tail) => tail.length) ?? shortest;
  const { length } = tailOf(row[column]);
  return length < shortest && (isFixedWidth || usual - length >= UNLIKELY_ZEROS);
}

/** The decimals and the exponent. */
const tailOf = (cell: string): string => /(?:[.,]\d*)?(?:e[+-]?\d+)?$/i.exec(cell)?.[0].slice(1) ?? "";
