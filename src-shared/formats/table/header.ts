import { SEPARATORS, type Separator, cellsOf, tidy } from "../text/cells";
import { type Line, type TextFile, lineProblem, quoted } from "../text/file";
import { isNumber } from "../text/numbers";
import { type Column, IMPEDANCE, type Pair, REFLECTIONS, SWR, TRANSMISSION, columnTitled, isUnit } from "./columns";

export interface PlacedPair extends Pair {
  readonly places: readonly number[];
}

export interface Header {
  /** The line of the names, or of the units below them. */
  readonly lastLine: number;
  readonly separator: Separator;
  readonly columns: readonly Column[];
  readonly frequencyPlace: number;
  readonly reflection: PlacedPair;
  readonly transmission?: PlacedPair;
}

export const SWR_ONLY = "SWR without phase, from which no impedance follows. Export R and X, or a Touchstone file.";

/** The first line that names a frequency and a reflection. What stands above it is a title. */
export function findHeader(file: TextFile, head: readonly Line[]): Header | undefined {
  let incomplete: Error | undefined;
  for (const [index, line] of head.entries()) {
    if (!mayBeHeader(line)) continue;
    for (const separator of SEPARATORS) {
      const titles = titlesOf(line.text, separator);
      const units = unitsBelow(head.at(index + 1), separator);
      const columns = titles.map((title, i) =>
        columnTitled(isUnit(units?.[i] ?? "") ? `${title} ${units?.[i]}` : title),
      );
      const frequencyPlace = frequencyPlaceAmong(columns);
      if (frequencyPlace < 0) continue;
      const reflection = REFLECTIONS.find((pair) => hasPair(columns, pair));
      if (!reflection) {
        if (columns.length > 1 && !titles.some(isNumber)) incomplete ??= lacking(file, line, columns);
        continue;
      }
      const place = (pair: Pair): PlacedPair => placed(file, line, columns, pair);
      if (columns.some(({ key }) => key.startsWith("transmissionloss"))) {
        throw lineProblem(file, line.number, "this is a through scan, which holds no reflection of an antenna.");
      }
      return {
        lastLine: units ? head[index + 1].number : line.number,
        separator,
        columns,
        frequencyPlace,
        reflection: place(reflection),
        transmission: hasPair(columns, TRANSMISSION) ? place(TRANSMISSION) : undefined,
      };
    }
  }
  if (incomplete) throw incomplete;
  return undefined;
}

const mayBeHeader = ({ text }: Line): boolean => !/^[\s"]*!/.test(text) && /f|hz|hertz|qrg|stim/i.test(tidy(text));

/** A header may be commented out with `#`, or stand between slashes as in AntScope's `.nwl`. */
function titlesOf(text: string, separator: Separator): string[] {
  const cells = cellsOf(text.replace(/^ *(?:#+|%|\/+)(?![,;\t])/, "").replace(/\/ *$/, ""), separator);
  if (separator !== " ") return cells;
  // Between spaces, "Freq (MHz)" is still one title.
  const titles: string[] = [];
  for (const cell of cells) titles.push(titles.length > 0 && isUnit(cell) ? `${titles.pop()} ${cell}` : cell);
  return titles;
}

function unitsBelow(line: Line | undefined, separator: Separator): string[] | undefined {
  const cells = cellsOf(line?.text ?? "", separator);
  const isNextHeader = cells.some((cell) => REFLECTIONS.some(({ names }) => names[0].test(columnTitled(cell).key)));
  return cells.some(isUnit) && !cells.some(isNumber) && !isNextHeader ? cells : undefined;
}

function frequencyPlaceAmong(columns: readonly Column[]): number {
  const withUnit = columns.findIndex(({ isFrequency, frequencyUnit }) => isFrequency && frequencyUnit);
  return withUnit >= 0 ? withUnit : columns.findIndex(({ isFrequency }) => isFrequency);
}

const hasPair = (columns: readonly Column[], { names }: Pair): boolean =>
  names.every((name) => columns.some(({ key }) => name.test(key)));

function placed(file: TextFile, line: Line, columns: readonly Column[], pair: Pair): PlacedPair {
  const places = pair.names.map((name) => {
    const [column, rival] = columns.filter(({ key }) => name.test(key));
    if (!rival) return columns.indexOf(column);
    const titles = `${quoted(column.title)} and ${quoted(rival.title)}`;
    throw lineProblem(file, line.number, `the columns ${titles} hold the same quantity. Remove or rename one.`);
  });
  return { ...pair, places };
}

function lacking(file: TextFile, line: Line, columns: readonly Column[]): Error | undefined {
  const has = (name: RegExp): boolean => columns.some(({ key }) => name.test(key));
  const [hasR, hasX] = IMPEDANCE.names.map(has);
  if (hasR || hasX) {
    const missing = hasR ? "X (the reactance, with its sign)" : "R (the resistance)";
    return lineProblem(file, line.number, `the header names no column for ${missing}.`);
  }
  return has(SWR) ? lineProblem(file, line.number, `the table holds ${SWR_ONLY}`) : undefined;
}
