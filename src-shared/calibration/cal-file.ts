import { withoutRows } from "../formats/format";
import { toHertz, unitNamed } from "../formats/frequency-unit";
import { originComment, originOf } from "../formats/origin";
import { risingOrder } from "../formats/row-order";
import { isNumber } from "../formats/text/cells";
import { type TextFile, type TextLine, isRemark, lineProblem } from "../formats/text/file";
import { type NumberRows, damagedRow, readNumberRows, widthOf, wordsOfRow } from "../formats/text/number-rows";
import { Problem, type Warning, attempt } from "../rf/problem";
import { type Curve, emptyColumn } from "../rf/sweep";
import type { Calibration, Standards } from "./calibration";
import { solveSol } from "./sol";
import { solveCalibration } from "./solution";

// The `.cal` of NanoVNA-Saver and NanoVNA-App: a row for each frequency, with the readings of the standards.

const ONE_PORT = ["Short", "Open", "Load"];
const EVERY_STANDARD = [...ONE_PORT, "Through", "Thrurefl", "Isolation"];

/** The header often disagrees with the rows, so their width decides. */
const LAYOUTS = [ONE_PORT, [...ONE_PORT, "Through"], [...ONE_PORT, "Through", "Isolation"], EVERY_STANDARD];

const LARGEST_NUMBER = 1e12;

const headerOf = (standards: readonly string[]): string[] => ["Hz", ...standards.flatMap((s) => [`${s}R`, `${s}I`])];

export const isCalFile = (head: readonly TextLine[]): boolean =>
  head.some(({ text }) => /Calibration\W+data\W+for\W+NanoVNA|\bShortR\b/i.test(text));

export function readCalFile(file: TextFile, name: string): { calibration: Calibration; warnings: readonly Warning[] } {
  const rows = readNumberRows(file);
  checkRows(file, rows);
  const columns = columnNames(file, rows);
  const valuesOf = (column: number, order: Iterable<number>): Float64Array =>
    Float64Array.from(order, (row) => rows.values[rows.starts[row] + column]);

  const everyRow = Array.from({ length: rows.count }, (_, row) => row);
  const frequencyColumn = columns.findIndex(unitNamed);
  const unit = unitNamed(columns[frequencyColumn]) ?? "Hz";
  const asWritten = valuesOf(frequencyColumn, everyRow).map((frequency) => toHertz(frequency, unit));
  const { indices = everyRow, warnings } = risingOrder(asWritten, file.name, (row) => `line ${rows.lineNumbers[row]}`);
  const frequencyHz = Float64Array.from(indices, (row) => asWritten[row]);
  if (frequencyHz[0] < 0) throw new Problem("bad-file", `${file.name} has a frequency below zero. Export it again.`);

  const reading = (standard: string): Curve => {
    const [re, im] = ["r", "i"].map((part) => valuesOf(columns.indexOf(standard + part), indices));
    return { frequencyHz, re, im };
  };
  const optional = (standard: string): Curve | undefined =>
    columns.includes(`${standard}r`) ? reading(standard) : undefined;
  const onePort = { short: reading("short"), open: reading("open"), load: reading("load") };
  const twoPort: Standards = {
    ...onePort,
    through: optional("through"),
    throughReflection: optional("thrurefl"),
    isolation: optional("isolation"),
  };
  // Programs fill the columns of a through that was never measured with zeros.
  const readings = twoPort.through && attempt(() => solveSol(twoPort)).value ? twoPort : onePort;
  return { calibration: { name, ...detailsOf(file, rows.textLines), readings }, warnings };
}

function checkRows(file: TextFile, rows: NumberRows): void {
  const isDamagedRow = ({ number, text }: TextLine): boolean => {
    const isAmongRows = rows.count > 0 && number > rows.lineNumbers[0] && /^\W*[\d#]/.test(text);
    return !isRemark(text) && (isAmongRows || wordsOfRow(text).filter(isNumber).length > 3);
  };
  const damaged = rows.textLines.find(isDamagedRow);
  if (damaged) throw damagedRow(file, damaged);
  if (rows.count === 0) throw withoutRows(file);

  for (let row = 0; row < rows.count; row++) {
    const refusal = (cause: string): Problem =>
      lineProblem(file, rows.lineNumbers[row], `${cause} Export the file again.`);
    const [width, expected] = [widthOf(rows, row), widthOf(rows, 0)];
    if (width !== expected) throw refusal(`it has ${width} numbers, and the first row has ${expected}.`);
    const values = rows.values.subarray(rows.starts[row], rows.starts[row + 1]);
    if (!values.every((value) => Math.abs(value) < LARGEST_NUMBER))
      throw refusal("a number is too large for a reading.");
  }
}

/** In lower case. A header that names exactly the columns of the rows may name them in any order. */
function columnNames(file: TextFile, rows: NumberRows): string[] {
  const width = widthOf(rows, 0);
  const usual = LAYOUTS.map(headerOf)
    .find((columns) => columns.length === width)
    ?.map((column) => column.toLowerCase());
  if (!usual) {
    throw lineProblem(file, rows.lineNumbers[0], `it has ${width} numbers, where a calibration has 7, 9, 11 or 13.`);
  }
  const header = rows.textLines.find(({ text }) => /\bShortR\b/i.test(text));
  const named: string[] = header?.text.toLowerCase().match(/[a-z]+/g) ?? [];
  const namesAll =
    named.length === width && named.some(unitNamed) && usual.slice(1).every((name) => named.includes(name));
  return namesAll ? named : usual;
}

function detailsOf(file: TextFile, notes: readonly TextLine[]): Omit<Calibration, "name" | "readings"> {
  const noted = (pattern: RegExp): string | undefined => notes.map(({ text }) => pattern.exec(text)?.[1]).find(Boolean);
  const { correctedBy, simulated, takenAt } = originOf(file);
  const date = noted(/^\W+Date:\W*(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)/)?.replace(" ", "T");
  return {
    correctedBy,
    simulated,
    analyzer: noted(/^\W+Device:\W*(\w(?:[^",;]{0,60}[\w)])?)/),
    takenAt: takenAt ?? (Number.isNaN(Date.parse(date ?? "")) ? undefined : date),
  };
}

/** In NanoVNA-Saver's layout. That knows no kits, so it gets what ideal standards would have read. */
export function writeCalFile(calibration: Calibration): string {
  const { short, open, load, through, throughReflection, isolation } = solveCalibration(calibration).readings;
  const secondPort = through ? [through, throughReflection ?? load, isolation ?? emptyColumn(load.re.length)] : [];
  const columns = [short, open, load, ...secondPort].flatMap(({ re, im }) => [re, im]);
  const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
  return [
    "# Calibration data for NanoVNA-Saver",
    `! ${originComment(calibration)}`,
    ...(calibration.analyzer ? [`! Device: ${oneLine(calibration.analyzer)}`] : []),
    `# ${headerOf(EVERY_STANDARD).join(" ")}`,
    ...Array.from(load.frequencyHz, (hz, i) => [Math.round(hz), ...columns.map((column) => column[i])].join(" ")),
    "",
  ].join("\n");
}
