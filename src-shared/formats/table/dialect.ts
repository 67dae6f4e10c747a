import { greatest, sum } from "d3-array";
import { type Complex, complex, polar, toRadians } from "../../rf/complex";
import { type FrequencyUnit, markOfFrequencies, unitNamed } from "../frequency-unit";
import { SEPARATORS, type Separator, cellsOf, decimalMarksOf, isNumber, numberOf } from "../text/cells";
import type { TextLine } from "../text/file";
import type { Header } from "./header";

export type Cells = readonly string[];

/** How the rows of a table are written. */
export interface Dialect {
  readonly separator: Separator;
  readonly cellsOf: (line: string) => Cells;
  /** The number in a column of a row, in ohms or degrees where it is either; NaN where there is none. */
  readonly numberAt: (cells: Cells, place: number) => number;
  /** The same for a column of complex numbers. */
  readonly complexAt: (cells: Cells, place: number) => Complex;
}

const SAMPLE_ROWS = 50;
const UNIT_IN_CELL = / ?([kmg]?hz|ohms?|Ω|db|°|j)$/i;

/** How a spreadsheet is told to keep a cell as text: `'-3` or `="-3"`. */
const KEPT_AS_TEXT = /^'(.*)$|^="(.*)"$/;

/** The sign within `15 - j25` or `15 - 25j`. */
const SPACED_SIGN = /(?<=\d) ([+-]) (?=[ji]\d|[\d.,e+-]{1,30}[ji]\b)/gi;

export function dialectOf(sample: readonly TextLine[], header: Header, unit: FrequencyUnit | undefined): Dialect {
  const { columns, frequencyPlace } = header;
  const separator = separatorOf(sample.slice(0, SAMPLE_ROWS), header);
  const rows = sample.map(({ text }) => split(text, separator));
  const marks = decimalMarksOf(rows.map((cells) => cells.map(digitsOf)));
  const frequencies = rows.map((cells) => cells[frequencyPlace] ?? "");
  const ownUnit = frequencies.map(unitIn).find(Boolean);
  marks[frequencyPlace] = markOfFrequencies(frequencies.map(digitsOf), marks[frequencyPlace], ownUnit ?? unit);
  const factorAt = (place: number): number => columns[place].factor ?? 1;
  return {
    separator,
    cellsOf: (line) => split(line, separator),
    numberAt: (cells, place) => numberOf(digitsOf(cells[place] ?? ""), marks[place]) * factorAt(place),
    complexAt: (cells, place) => {
      const { re, im } = complexOf(cells[place] ?? "");
      return complex(re * factorAt(place), im * factorAt(place));
    },
  };
}

const split = (line: string, separator: Separator): Cells =>
  cellsOf(separator === " " ? line.replace(SPACED_SIGN, "$1") : line, separator);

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

const LONGEST_COMPLEX = 100;
const DIGITS = String.raw`[\d.,]+(?:e[+-]?\d+)?`;
const RECTANGULAR = new RegExp(
  `^(?:([+-]?${DIGITS})(?=[+-]|$))?(?:\\+?([+-]?)(?:[ji]([+-]?${DIGITS})|(${DIGITS})[ji]))?$`,
  "i",
);
const POLAR = new RegExp(`^(${DIGITS})[∠<@]([+-]?${DIGITS})(?:°|deg)?$`, "i");

/** `15-25j`, `15 - j25 Ω`, `(0.1-0.2j)`, `15 + -25i` or `29∠-59°`; NaN where it is none of these. */
function complexOf(cell: string): Complex {
  const text = cell.length > LONGEST_COMPLEX ? "" : cell.replace(KEPT_AS_TEXT, "$1$2").replace(/[\s()*]|ohms?|Ω/gi, "");
  const [, magnitude, degrees] = POLAR.exec(text) ?? [];
  if (magnitude) return polar(numberOf(magnitude), toRadians(numberOf(degrees)));
  const [whole, re = "0", sign, afterJ, beforeJ] = RECTANGULAR.exec(text) ?? [];
  return whole
    ? complex(numberOf(re), (sign === "-" ? -1 : 1) * numberOf(afterJ ?? beforeJ ?? "0"))
    : complex(NaN, NaN);
}

export const isComplexCell = (cell = ""): boolean => /[ji∠<@]/i.test(cell) && !Number.isNaN(complexOf(cell).im);

/** The header's own, unless the rows show another: AntScope writes semicolons above commas. */
function separatorOf(sample: readonly TextLine[], { separator: own, columns, frequencyPlace }: Header): Separator {
  const places = [...columns.keys()].filter((place) => place === frequencyPlace || columns[place].meaning);
  const numbersBy = (separator: Separator): number =>
    sum(sample, ({ text }) => {
      const cells = split(text, separator);
      return places.filter((place) => isNumber(digitsOf(cells[place] ?? "")) || isComplexCell(cells[place])).length;
    });
  return greatest(new Set([own, ...SEPARATORS]), numbersBy) ?? own;
}
