import { greatest } from "d3-array";
import { type Declarations, declarationsIn } from "../declarations";
import { SEPARATORS, type Separator, cellsOf, isNumber, tidy } from "../text/cells";
import type { TextLine } from "../text/file";
import { type Column, columnTitled, frequencyAmong, isUnit, namesPair } from "./columns";

export interface Header {
  readonly line: number;
  /** The line of the titles, or of the units below them. */
  readonly lastLine: number;
  readonly separator: Separator;
  readonly columns: readonly Column[];
  readonly frequencyPlace: number;
  readonly declared: Declarations;
}

const LONGEST_HEADER = 2000;

/** A quick look, so that only a few lines are taken apart. */
const MENTIONS_FREQUENCY = /\bf(\b|_|q)|fr[eéq]|hz|hertz|qrg|stim|гц|частота/i;

/** What may stand before the titles: a comment sign, the slash of AntScope's `.nwl`, a FieldFox's `! DATA`. */
const HEADER_MARK = /^ *(?:(?:#+|%|\/+)(?![,;\t])|("?)! *DATA\b[ ,;\t]*(?!UNIT))/i;

/**
 * The last line above the data that names a frequency and both parts of a value; what stands above it is a title.
 * Failing that, one that names any quantity: it may be complex, or else the refusal can say what is missing.
 */
export function findHeader(head: readonly TextLine[]): Header | undefined {
  const declared = declarationsIn(head);
  let whole: Header | undefined;
  let partial: Header | undefined;
  for (const [index, line] of head.entries()) {
    if (line.number === whole?.lastLine || line.number === partial?.lastLine) continue;
    const splits = mayBeHeader(line)
      ? SEPARATORS.flatMap((separator) => headerOf(line, head.at(index + 1), separator, declared) ?? [])
      : [];
    const found = splits.find(({ columns }) => namesPair(columns));
    if (whole && !found && mayBeData(line)) break;
    whole = found ?? whole;
    const titled = splits.filter(
      (split) => countNamed(split) > 0 && !split.columns.some(({ title }) => isNumber(title)),
    );
    partial = greatest(titled, countNamed) ?? partial;
  }
  return whole ?? partial;
}

/** A qualified part is too little to go by: "LoadR" is a column of a calibration. */
const countNamed = ({ columns }: Header): number =>
  columns.filter(({ meaning }) => meaning && !(meaning.isQualified && meaning.part)).length;

const mayBeHeader = ({ text }: TextLine): boolean =>
  text.length < LONGEST_HEADER &&
  !/^[\s"]*!/.test(text.replace(HEADER_MARK, "")) &&
  MENTIONS_FREQUENCY.test(tidy(text));

const mayBeData = ({ text }: TextLine): boolean => /^[^#]*\d/.test(text);

/** A line as the titles of columns, if one of them is a frequency and another a quantity. */
function headerOf(
  line: TextLine,
  below: TextLine | undefined,
  separator: Separator,
  declared: Declarations,
): Header | undefined {
  const units = unitsIn(cellsOf(below?.text.slice(0, LONGEST_HEADER) ?? "", separator));
  const titles = titlesOf(line.text, separator).map((title, i) => (units?.[i] ? `${title} ${units[i]}` : title));
  const columns = inDeclaredFormat(titles, declared).map(columnTitled);
  const frequency = frequencyAmong(columns);
  if (!frequency || !columns.some(({ meaning }) => meaning)) return undefined;
  // An analyzer that exports its screen's trace writes hertz.
  const isScreenTrace = titles.some((title) => FORMATTED_DATA.test(title));
  return {
    line: line.number,
    lastLine: (units && below ? below : line).number,
    separator,
    columns,
    frequencyPlace: columns.indexOf(frequency),
    declared: { ...declared, frequencyUnit: declared.frequencyUnit ?? (isScreenTrace ? "Hz" : undefined) },
  };
}

function titlesOf(text: string, separator: Separator): string[] {
  const unmarked = text.replace(HEADER_MARK, "$1").replace(/\/ *$/, "");
  // The comma of "S(1,1)" parts no cells.
  const cells = cellsOf(unmarked.replace(/([([]\d),(\d[)\]])/g, "$1:$2"), separator);
  if (separator !== " ") return cells;
  // Between spaces, "Freq (MHz)" and "Return loss" are still one title each.
  const titles: string[] = [];
  for (const cell of cells) {
    const continues = titles.length > 0 && (isUnit(cell) || /^loss|^data$|^\[\]$/i.test(cell));
    titles.push(continues ? `${titles.pop()} ${cell}` : cell);
  }
  // "MHz, R, X parallel" is split at its commas, and "R and X vs frequency" is prose.
  return titles.some((title) => /[,;]$|^(and|vs\.?|versus)$/i.test(title)) ? [] : titles;
}

const FORMATTED_DATA = /^formatted data$/i;

/** "Formatted Data" under "Format: Real/Imag" stands for two columns, and "S11" under "Data unit: dB" for one. */
function inDeclaredFormat(titles: readonly string[], { format }: Declarations): readonly string[] {
  const parts = format?.split(/\/|\+ ?j/i);
  const isFormatted = (title: string): boolean => FORMATTED_DATA.test(title);
  if (titles.some(isFormatted)) {
    const unnamed = titles.filter(isFormatted).length > 1 ? ["Real", "Imag"] : ["Magnitude"];
    // R and X are followed by their equivalent coil or capacitor.
    return [...titles.slice(0, titles.findIndex(isFormatted)), ...(parts ?? unnamed), ""];
  }
  const isNamed = (title: string): boolean =>
    parts?.length === 1 && /^s\d\d$/i.test(title) && columnTitled(`${title} ${format}`).meaning !== undefined;
  return titles.map((title) => (isNamed(title) ? `${title} ${format}` : title));
}

/** The units of a row that holds no number and no name of a quantity. */
function unitsIn(cells: readonly string[]): string[] | undefined {
  if (cells.some(isNumber) || !cells.some(isUnit)) return undefined;
  const named = cells.filter((cell) => !isUnit(cell)).map(columnTitled);
  return named.some(({ meaning }) => meaning) ? undefined : cells.map((cell) => (isUnit(cell) ? cell : ""));
}
