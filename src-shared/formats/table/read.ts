import type { Warning } from "../../problem";
import { type ComplexColumn, columnOf } from "../../rf/sweep";
import type { ReadOptions, Readings } from "../format";
import { ONLY_HERTZ_ABOVE, ambiguousUnit, toHertz } from "../frequency-unit";
import { type TextFile, headOf } from "../text/file";
import { isFullOptionLine } from "../touchstone/options";
import { type PlacedPair, findHeader } from "./header";
import { recordsOf } from "./records";
import { readRows } from "./rows";

/** Any table whose header names its columns: AntScope's, NanoVNA-QT's, vna/J's, the SARK-110's, or the user's own. */
export function readTable(file: TextFile, { frequencyUnit }: ReadOptions): Readings | undefined {
  const head = headOf(file, recordsOf(file));
  const header = head.some(isFullOptionLine) ? undefined : findHeader(file, head);
  if (!header) return undefined;
  const { columns, units, lineNumbers, warnings } = readRows(file, head, header);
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
    ...valuesOf(header.reflection),
    ...(header.transmission && { s21: valuesOf(header.transmission) }),
    placeOf: (index) => `line ${lineNumbers[index]}`,
    warnings: isAssumed ? [...warnings, hertzAssumed(file)] : warnings,
  };
}

function hertzAssumed({ name }: TextFile): Warning {
  return { code: "unit-assumed", message: `${name} names no unit of frequency; its numbers can only be hertz.` };
}
