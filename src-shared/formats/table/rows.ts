import { formatCount } from "../../rf/format";
import type { Problem, Warning } from "../../rf/problem";
import type { FrequencyUnit } from "../frequency-unit";
import { hasOpenQuote, isNumber } from "../text/cells";
import { endsMidNumber, lacksCells, refuseCutRow } from "../text/cut-row";
import { MOST_TEXT_LINES, type TextFile, type TextLine, isRemark, lineProblem, linesOf, quoted } from "../text/file";
import { namesPair } from "./columns";
import { type Dialect, isComplexCell, unitIn } from "./dialect";
import { type Header, findHeader } from "./header";
import type { CellReader } from "./quantities";

interface TableRows {
  readonly frequencies: readonly number[];
  /** A column for each field. */
  readonly columns: readonly (readonly number[])[];
  /** The unit that each row writes after its frequency, if it does. */
  readonly units: readonly (FrequencyUnit | undefined)[];
  readonly lineNumbers: readonly number[];
  readonly warnings: readonly Warning[];
}

/** The numbers under a header. Text among them is skipped and reported; a row with a gap in it is refused. */
export function readRows(file: TextFile, header: Header, dialect: Dialect, wanted: readonly CellReader[]): TableRows {
  const { frequencyPlace } = header;
  const frequency: CellReader = { place: frequencyPlace, read: (cells) => dialect.numberAt(cells, frequencyPlace) };
  const fields = [frequency, ...wanted];
  const places = new Set(fields.map(({ place }) => place));
  const isSpaced = dialect.separator === " " || header.separator === " ";
  const mayLackCells = !isSpaced || Math.max(...places) < places.size;
  refuseCutRow(file, dialect.cellsOf, [lacksCells, endsMidNumber]);

  const columns = fields.map((): number[] => []);
  const units: (FrequencyUnit | undefined)[] = [];
  const lineNumbers: number[] = [];
  const skipped: number[] = [];
  let unlessFooter: Problem | undefined;
  for (const line of recordsOf(file)) {
    if (line.number <= header.lastLine) continue;
    const cells = dialect.cellsOf(line.text);
    const values = fields.map(({ read }) => read(cells));
    const gap = fields.find((_, i) => Number.isNaN(values[i]))?.place;
    // Between spaces a leading "#" is a cell of its own. Elsewhere, before a whole row, it opens a note such as "#1".
    if (isRemark(line.text) && (gap !== undefined || isSpaced)) continue;
    if (gap === undefined) {
      if (unlessFooter) throw unlessFooter;
      checkWidth(file, line, cells, header, mayLackCells);
      values.forEach((value, i) => columns[i].push(value));
      units.push(unitIn(cells[frequencyPlace]));
      lineNumbers.push(line.number);
      continue;
    }
    // Averages and the like may follow the data, with a word or nothing in place of a frequency.
    const lacksFrequency = /^\D*$/.test(cells[frequencyPlace] ?? "0");
    if (isText(cells, values)) refuseOtherHeader(file, line, header);
    else if (lacksFrequency) unlessFooter ??= gapProblem(file, line, cells[gap], header.columns[gap].title);
    else throw gapProblem(file, line, cells[gap], header.columns[gap].title);
    if (/[\p{L}\d]/u.test(line.text)) skipped.push(line.number);
    if (skipped.length > MOST_TEXT_LINES) throw lineProblem(file, skipped[0], "too many lines hold no reading.");
  }
  if (lineNumbers.length === 0 && skipped.length > 0) {
    throw unlessFooter ?? lineProblem(file, skipped[0], "neither this line nor any below it holds a row of numbers.");
  }
  const warnings = skipped.length > 0 ? [skippedLines(file, skipped)] : [];
  return { frequencies: columns[0], columns: columns.slice(1), units, lineNumbers, warnings };
}

const isText = (cells: readonly string[], values: readonly number[]): boolean =>
  values.every(Number.isNaN) && !/^[+-]?[\d.,]+(?:[\s;]+[+-]?[\d.]|$)/.test(cells.join(" ").replaceAll('"', "").trim());

/**
 * Where cells have slipped, the wrong ones would be read: decimal commas between commas make too many, and between
 * spaces an empty cell or a title of two words makes too few.
 */
function checkWidth(
  file: TextFile,
  line: TextLine,
  cells: readonly string[],
  header: Header,
  mayLackCells: boolean,
): void {
  const { length } = header.columns;
  if (!isNumber(cells[length]) && !isComplexCell(cells[length]) && (mayLackCells || cells.length >= length)) return;
  const counts = `the row has ${formatCount(cells.length, "cell")} and the header ${length}`;
  const advice = 'Name every column, as in "MHz;R;X", and separate them with semicolons.';
  throw lineProblem(file, line.number, `${counts}. ${advice}`);
}

function refuseOtherHeader(file: TextFile, line: TextLine, header: Header): void {
  const titlesOf = ({ columns }: Header): string => columns.map(({ title }) => title.toLowerCase()).join();
  const other = findHeader([line]);
  if (!other || !namesPair(other.columns) || titlesOf(other) === titlesOf(header)) return;
  throw lineProblem(file, line.number, "a second table starts here. Keep each sweep in a file of its own.");
}

function gapProblem(file: TextFile, line: TextLine, cell: string | undefined, title: string): Problem {
  const cause = cell
    ? `${quoted(cell)} in the column ${quoted(title)} is not a number. Mend or remove the row.`
    : `the row has no value for ${quoted(title)}. It is cut off or incomplete.`;
  return lineProblem(file, line.number, cause);
}

function skippedLines({ name }: TextFile, lines: readonly number[]): Warning {
  const message = `${name}: skipped ${formatCount(lines.length, "line")} without a reading, first line ${lines[0]}.`;
  return { code: "lines-skipped", message };
}

const MOST_LINES_IN_CELL = 50;

/** A quote that opens a cell, with some text after it. An inch sign or a ditto mark is not one. */
const OPEN_CELL = /(?:^|[,;\t])"(?:[^"]|"")+$/;

/** The lines of a table, where those that a quoted cell with line breaks spans are joined. */
export function* recordsOf(file: TextFile): Generator<TextLine> {
  let held: TextLine[] = [];
  for (const line of linesOf(file)) {
    if (held.length === 0 && !(hasOpenQuote(line.text) && OPEN_CELL.test(line.text))) {
      yield line;
    } else if (held.push(line) > 1 && hasOpenQuote(line.text)) {
      yield { number: held[0].number, text: held.map(({ text }) => text).join(" ") };
      held = [];
    } else if (held.length === MOST_LINES_IN_CELL) {
      yield* held;
      held = [];
    }
  }
  yield* held;
}
