import { greatest, sum } from "d3-array";
import { type FrequencyUnit, REACH_HZ, toHertz, unitNamed } from "../frequency-unit";
import {
  type DecimalMark,
  SEPARATORS,
  type Separator,
  cellsOf,
  decimalMarksOf,
  isNumber,
  numberOf,
} from "../text/cells";
import type { TextLine } from "../text/file";
import type { Header } from "./header";

/** How the rows of a table are written. */
export interface Dialect {
  readonly separator: Separator;
  /** The number in a column of a row, in ohms or degrees where it is either; NaN where there is none. */
  readonly numberAt: (cells: readonly string[], place: number) => number;
}

const SAMPLE_ROWS = 50;
const UNIT_IN_CELL = / ?([kmg]?hz|ohms?|Ω|db|°|j)$/i;

/** How a spreadsheet is told to keep a cell as text: `'-3` or `="-3"`. */
const KEPT_AS_TEXT = /^'(.*)$|^="(.*)"$/;

export function dialectOf(sample: readonly TextLine[], header: Header): Dialect {
  const separator = separatorOf(sample.slice(0, SAMPLE_ROWS), header);
  const marks = marksOf(
    sample.map(({ text }) => cellsOf(text, separator).map(digitsOf)),
    header,
  );
  return {
    separator,
    numberAt: (cells, place) => numberOf(digitsOf(cells[place] ?? ""), marks[place]) * header.columns[place].factor,
  };
}

/** The unit that a cell writes after its frequency, if it does. */
export const unitIn = (cell: string): FrequencyUnit | undefined =>
  /z$/i.test(cell) ? unitNamed(UNIT_IN_CELL.exec(cell)?.[1] ?? "") : undefined;

/** `45 Ω` and `- j30` without their trimmings. */
function digitsOf(cell: string): string {
  if (!/[^\d.,-]/.test(cell)) return cell;
  return cell
    .replace(KEPT_AS_TEXT, "$1$2")
    .replace(UNIT_IN_CELL, "")
    .replace(/^([+-]?) ?j? ?/i, "$1");
}

/** The header's own, unless the rows show another: AntScope writes semicolons above commas. */
function separatorOf(sample: readonly TextLine[], { separator: own, frequencyPlace, reflection }: Header): Separator {
  const places = [frequencyPlace, ...reflection.places];
  const numbersBy = (separator: Separator): number =>
    sum(sample, ({ text }) => {
      const cells = cellsOf(text, separator);
      return places.filter((place) => isNumber(digitsOf(cells[place] ?? ""))).length;
    });
  return greatest(new Set([own, ...SEPARATORS]), numbersBy) ?? own;
}

/** People type 7.100 MHz beside 45,5 Ω, and no analyzer of theirs reaches 7100 MHz. */
function marksOf(
  rows: readonly (readonly string[])[],
  { columns, frequencyPlace }: Header,
): (DecimalMark | undefined)[] {
  const marks = decimalMarksOf(rows);
  const { frequencyUnit } = columns[frequencyPlace];
  if (!frequencyUnit) return marks;
  const isOutOfReach = (cells: readonly string[]): boolean =>
    toHertz(numberOf(cells[frequencyPlace] ?? "", marks[frequencyPlace]), frequencyUnit) > REACH_HZ;
  const frequencyRows = rows.filter((cells) => isNumber(cells[frequencyPlace]));
  return frequencyRows.every(isOutOfReach)
    ? marks.map((mark, place) => (place === frequencyPlace ? undefined : mark))
    : marks;
}
