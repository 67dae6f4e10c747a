import type { Warning } from "../../rf/problem";
import { type ComplexColumn, columnOf } from "../../rf/sweep";
import { type FileColumns, type ReadOptions, withoutRows } from "../format";
import { ONLY_HERTZ_ABOVE, ambiguousUnit, toHertz } from "../frequency-unit";
import { MOST_TEXT_LINES, type TextFile, type TextLine, headOf, isRemark } from "../text/file";
import { isFullOptionLine } from "../touchstone/options";
import { dialectOf } from "./dialect";
import { type Header, findHeader } from "./header";
import type { Pairing } from "./pairings";
import { quantitiesOf } from "./quantities";
import { tableReadingOf } from "./readings";
import { readRows, recordsOf } from "./rows";

/** Network analyzers that name no unit write hertz. Below this, the table may be someone's own, in kilohertz. */
const ANALYZER_HERTZ_ABOVE = 1e6;

const SAMPLE_CHARACTERS = 100_000;

/** Any table whose header names its columns: an instrument's, a simulator's, or the user's own. */
export function readTable(file: TextFile, { frequencyUnit }: ReadOptions): FileColumns | undefined {
  const head = headOf(file, recordsOf(file));
  const header = head.some(isFullOptionLine) ? undefined : findHeader(head);
  if (!header) return undefined;
  const unit = header.columns[header.frequencyPlace].frequencyUnit ?? header.declared.frequencyUnit ?? frequencyUnit;
  const sample = headOf(file, spreadRows(file, header));
  if (sample.length === 0) throw withoutRows(file);
  const dialect = dialectOf(sample, header, unit);
  const sampleRows = sample
    .map(({ text }) => dialect.cellsOf(text))
    .filter((cells) => !Number.isNaN(dialect.numberAt(cells, header.frequencyPlace)));
  const reading = tableReadingOf(file, header.line, quantitiesOf(header, dialect, sampleRows));

  const fields = [reading.reflection, ...reading.twoPort.map(([, pairing]) => pairing)].flatMap(({ fields }) => fields);
  const { frequencies, columns, units, lineNumbers, warnings } = readRows(file, header, dialect, fields);
  const valuesOf = (pairing: Pairing): ComplexColumn => {
    const [first, second, third] = pairing.fields.map((field) => columns[fields.indexOf(field)]);
    return columnOf(lineNumbers.length, (i) => pairing.toComplex(first[i], second[i], third?.[i]));
  };

  const isAssumed = !unit && units.includes(undefined);
  const hertzAbove = /s\W?\d\W?\d/i.test(fields[0].title) ? ANALYZER_HERTZ_ABOVE : ONLY_HERTZ_ABOVE;
  if (isAssumed && !frequencies.some((frequency) => frequency > hertzAbove)) {
    throw ambiguousUnit(file, frequencies[units.indexOf(undefined)]);
  }
  return {
    frequencyHz: Float64Array.from(frequencies, (frequency, i) => toHertz(frequency, units[i] ?? unit ?? "Hz")),
    ...valuesOf(reading.reflection),
    ...Object.fromEntries(reading.twoPort.map(([name, pairing]) => [name, valuesOf(pairing)])),
    statesImpedance: reading.reflection.isInOhms,
    lacksReflection: reading.lacksReflection,
    placeOf: (index) => `line ${lineNumbers[index]}`,
    warnings: [...warnings, ...reading.warnings, ...(isAssumed ? [hertzAssumed(file)] : [])],
  };
}

/** Rows from all over the table: its start may be a stretch in which nothing happens. */
function* spreadRows(file: TextFile, { lastLine }: Header): Generator<TextLine> {
  const stride = Math.ceil(Math.max(file.lineCount / MOST_TEXT_LINES, file.text.length / SAMPLE_CHARACTERS));
  let count = 0;
  for (const line of recordsOf(file)) {
    if (line.number > lastLine && !isRemark(line.text) && count++ % stride === 0) yield line;
  }
}

function hertzAssumed({ name }: TextFile): Warning {
  return { code: "unit-assumed", message: `${name} names no unit of frequency; its numbers were taken as hertz.` };
}
