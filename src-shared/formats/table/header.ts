import type { Problem } from "../../rf/problem";
import { SEPARATORS, type Separator, cellsOf, isNumber, tidy } from "../text/cells";
import { type TextFile, type TextLine, lineProblem, quoted } from "../text/file";
import {
  type Column,
  IMPEDANCE_COLUMNS,
  type Pair,
  SWR_COLUMN,
  TRANSMISSION_COLUMNS,
  columnTitled,
  columnsNamed,
  frequencyAmong,
  hasColumn,
  hasPair,
  isUnit,
  reflectionAmong,
} from "./columns";

export interface PlacedPair extends Pair {
  readonly places: readonly number[];
}

interface Names {
  /** The line of the names, or of the units below them. */
  readonly lastLine: number;
  readonly separator: Separator;
  readonly columns: readonly Column[];
  readonly frequencyPlace: number;
}

export interface Header extends Names {
  readonly reflection: PlacedPair;
  /** R and X, where they stand beside the reflection. */
  readonly impedance?: PlacedPair;
  readonly transmission?: PlacedPair;
}

export const SWR_ONLY =
  "SWR without phase, from which no impedance follows. Export R and X under those names, or a Touchstone file.";

const LONGEST_HEADER = 2000;

/** A quick look, so that only a few lines are taken apart. */
const MENTIONS_FREQUENCY = /\bf(\b|_|q)|fr[eéq]|hz|hertz|qrg|stim|гц|частота/i;

/** The last line above the data that names a frequency and a reflection. What stands above it is a title. */
export function findHeader(file: TextFile, head: readonly TextLine[]): Header | undefined {
  let header: Header | undefined;
  let incomplete: Problem | undefined;
  for (const [index, line] of head.entries()) {
    const splits = mayBeHeader(line)
      ? SEPARATORS.flatMap((separator) => namesIn(line, head.at(index + 1), separator) ?? [])
      : [];
    const found = firstHeaderOf(file, line, splits);
    if (header && !found && mayBeData(line)) break;
    header = found ?? header;
    incomplete ??= splits.map(({ columns }) => lacking(file, line, columns)).find(Boolean);
  }
  if (!header && incomplete) throw incomplete;
  return header;
}

const mayBeHeader = ({ text }: TextLine): boolean =>
  text.length < LONGEST_HEADER && !/^[\s"]*!/.test(text) && MENTIONS_FREQUENCY.test(tidy(text));

const mayBeData = ({ text }: TextLine): boolean => /^[^#]*\d/.test(text);

/** A line as the names of columns, if one of them is a frequency. */
function namesIn(line: TextLine, below: TextLine | undefined, separator: Separator): Names | undefined {
  const units = unitsIn(cellsOf(below?.text.slice(0, LONGEST_HEADER) ?? "", separator));
  const columns = titlesOf(line.text, separator).map((title, i) =>
    columnTitled(units?.[i] ? `${title} ${units[i]}` : title),
  );
  const frequency = frequencyAmong(columns);
  const lastLine = (units && below ? below : line).number;
  return frequency && { lastLine, separator, columns, frequencyPlace: columns.indexOf(frequency) };
}

/** The first way to split a line that gives a reflection too. */
function firstHeaderOf(file: TextFile, line: TextLine, splits: readonly Names[]): Header | undefined {
  const names = splits.find(({ columns }) => reflectionAmong(columns));
  const reflection = names && reflectionAmong(names.columns);
  if (!reflection) return undefined;
  const { columns } = names;
  if (columns.some(({ key }) => key.startsWith("transmissionloss"))) {
    throw lineProblem(file, line.number, "this is a through scan, which holds no reflection of an antenna.");
  }
  return {
    ...names,
    reflection: placed(file, line, columns, reflection),
    impedance: reflection === IMPEDANCE_COLUMNS ? undefined : impedanceAmong(columns),
    transmission: hasPair(columns, TRANSMISSION_COLUMNS)
      ? placed(file, line, columns, TRANSMISSION_COLUMNS)
      : undefined,
  };
}

/** A header may be commented out with `#`, or stand between slashes as in AntScope's `.nwl`. */
function titlesOf(text: string, separator: Separator): string[] {
  const cells = cellsOf(text.replace(/^ *(?:#+|%|\/+)(?![,;\t])/, "").replace(/\/ *$/, ""), separator);
  if (separator !== " ") return cells;
  // Between spaces, "Freq (MHz)" and "Return loss" are still one title each.
  const titles: string[] = [];
  for (const cell of cells) {
    const continues = titles.length > 0 && (isUnit(cell) || /^loss/i.test(cell));
    titles.push(continues ? `${titles.pop()} ${cell}` : cell);
  }
  // "MHz, R, X parallel" is split at its commas. At its spaces it would seem to have an X.
  return titles.some((title) => /[,;]$/.test(title)) ? [] : titles;
}

/** The units of a row that holds no number and no name of a quantity. */
function unitsIn(cells: readonly string[]): string[] | undefined {
  if (cells.some(isNumber) || !cells.some(isUnit)) return undefined;
  return reflectionAmong(cells.map(columnTitled)) ? undefined : cells.map((cell) => (isUnit(cell) ? cell : ""));
}

function placed(file: TextFile, line: TextLine, columns: readonly Column[], pair: Pair): PlacedPair {
  const places = pair.names.map((name) => {
    const [column, rival] = columnsNamed(columns, name);
    if (!rival) return columns.indexOf(column);
    const titles = `${quoted(column.title)} and ${quoted(rival.title)}`;
    throw lineProblem(file, line.number, `the columns ${titles} hold the same quantity. Remove or rename one.`);
  });
  return { ...pair, places };
}

function impedanceAmong(columns: readonly Column[]): PlacedPair | undefined {
  const [resistances, reactances] = IMPEDANCE_COLUMNS.names.map((name) => columnsNamed(columns, name));
  if (resistances.length !== 1 || reactances.length !== 1) return undefined;
  return { ...IMPEDANCE_COLUMNS, places: [columns.indexOf(resistances[0]), columns.indexOf(reactances[0])] };
}

function lacking(file: TextFile, line: TextLine, columns: readonly Column[]): Problem | undefined {
  if (columns.some(({ title }) => isNumber(title))) return undefined;
  const [hasR, hasX] = IMPEDANCE_COLUMNS.names.map((name) => hasColumn(columns, name));
  if (hasR || hasX) {
    const missing = hasR ? "X (the reactance, with its sign)" : "R (the resistance)";
    return lineProblem(file, line.number, `the header names no column for ${missing}.`);
  }
  return hasColumn(columns, SWR_COLUMN) ? lineProblem(file, line.number, `the table holds ${SWR_ONLY}`) : undefined;
}
