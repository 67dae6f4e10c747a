import { type Complex, abs, isFiniteComplex, sub } from "../../rf/complex";
import type { Warning } from "../../rf/problem";
import { type ComplexColumn, columnOf } from "../../rf/sweep";
import type { FileColumns, ReadOptions } from "../format";
import { ONLY_HERTZ_ABOVE, ambiguousUnit, toHertz } from "../frequency-unit";
import { cellsOf } from "../text/cells";
import { type TextFile, type TextLine, headOf, isRemark } from "../text/file";
import { isFullOptionLine } from "../touchstone/options";
import { type Dialect, dialectOf } from "./dialect";
import { type Header, type PlacedPair, findHeader } from "./header";
import { readRows, recordsOf } from "./rows";

/** In Γ: more than R and X in whole ohms can be off. */
const ROUNDING = 0.03;

/** Any table whose header names its columns: AntScope's, NanoVNA-QT's, vna/J's, the SARK-110's, or the user's own. */
export function readTable(file: TextFile, { frequencyUnit }: ReadOptions): FileColumns | undefined {
  const head = headOf(file, recordsOf(file));
  const header = head.some(isFullOptionLine) ? undefined : findHeader(file, head);
  if (!header) return undefined;
  const sample = head.filter(({ number, text }) => number > header.lastLine && !isRemark(text));
  const dialect = dialectOf(sample, header);
  const reflection = trustedPair(header, sample, dialect);
  const { columns, units, lineNumbers, warnings } = readRows(file, { ...header, reflection }, dialect);
  const valuesOf = ({ places: [first, second], toComplex }: PlacedPair): ComplexColumn =>
    columnOf(lineNumbers.length, (i) => toComplex(columns[first][i], columns[second][i]));

  const frequencies = columns[header.frequencyPlace];
  const unit = header.columns[header.frequencyPlace].frequencyUnit ?? frequencyUnit;
  const isAssumed = !unit && units.includes(undefined);
  if (isAssumed && !frequencies.some((frequency) => frequency > ONLY_HERTZ_ABOVE)) {
    throw ambiguousUnit(file, frequencies[units.indexOf(undefined)]);
  }
  return {
    frequencyHz: Float64Array.from(frequencies, (frequency, i) => toHertz(frequency, units[i] ?? unit ?? "Hz")),
    ...valuesOf(reflection),
    ...(header.transmission && { s21: valuesOf(header.transmission) }),
    placeOf: (index) => `line ${lineNumbers[index]}`,
    warnings: isAssumed ? [...warnings, hertzAssumed(file)] : warnings,
  };
}

/** S11 is the more exact, but only R and X need no reference: where they contradict it, they count. */
function trustedPair({ reflection, impedance }: Header, sample: readonly TextLine[], dialect: Dialect): PlacedPair {
  if (!impedance) return reflection;
  const contradicts = ({ text }: TextLine): boolean => {
    const cells = cellsOf(text, dialect.separator);
    const valueOf = ({ places: [first, second], toComplex }: PlacedPair): Complex =>
      toComplex(dialect.numberAt(cells, first), dialect.numberAt(cells, second));
    return isFiniteComplex(valueOf(impedance)) && !(abs(sub(valueOf(impedance), valueOf(reflection))) < ROUNDING);
  };
  return sample.some(contradicts) ? impedance : reflection;
}

function hertzAssumed({ name }: TextFile): Warning {
  return { code: "unit-assumed", message: `${name} names no unit of frequency; its numbers can only be hertz.` };
}
