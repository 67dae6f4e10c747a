import { formatCount } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { type ComplexColumn, columnOf, rhoAt } from "../../rf/sweep";
import type { FileColumns, ReadOptions } from "../format";
import { type FrequencyUnit, ONLY_HERTZ_ABOVE, ambiguousUnit, toHertz } from "../frequency-unit";
import { isNumber, wordsOf } from "../text/cells";
import { type TextFile, hasContent, headOf, isRemark, lineProblem } from "../text/file";
import { type NumberRows, damagedRow, readNumberRows, widthOf, wordsOfRow } from "../text/number-rows";
import { IMPEDANCE_COLUMNS } from "./columns";
import { SWR_ONLY } from "./header";

// Tables without a header. NanoVNA-App writes Hz and S parameters; rigexpert-tool and AntScope write MHz, R and X.
// A spreadsheet may have changed the separators, so only the values tell them apart.

const WIDTHS = [2, 3, 5, 9];

/** An uncalibrated reflection stays below this, and the ohms of a real load do not. */
const LARGEST_RHO = 2;

/** From here on a number might be the 160 m band in kilohertz. */
const ONLY_MEGAHERTZ_BELOW = 1700;

const LOWEST_NANOVNA_HZ = 50_000;

export function readBareTable(file: TextFile, { frequencyUnit }: ReadOptions): FileColumns | undefined {
  const lines = headOf(file).map(({ text }) => text);
  const head = lines.map(wordsOfRow);
  const first = head.findIndex((words) => words.length > 1 && words.every(isNumber));
  const width = head[first]?.length;
  if (!WIDTHS.includes(width) || isHeader(lines[first - 1] ?? "", width)) return undefined;
  const rows = readNumberRows(file);
  const [frequencies, re, im, s21Re, s21Im] = columnsOf(file, rows, width);
  if (!im) throw new Problem("bad-file", `${file.name} has only two columns: frequency and ${SWR_ONLY}`);

  const isReflection = re.every((_, i) => rhoAt({ re, im }, i) < LARGEST_RHO);
  if (!isReflection && (s21Re || !areResistances(re))) return undefined;
  const unit = frequencyUnit ?? usualUnit(frequencies, isReflection);
  if (!unit) throw ambiguousUnit(file, frequencies[0]);
  const s21: ComplexColumn | undefined = s21Re?.some(Boolean) ? { re: s21Re, im: s21Im } : undefined;
  const meaning = isReflection ? "the real and imaginary parts of S11" : "R and X in ohms";
  return {
    frequencyHz: frequencies.map((frequency) => toHertz(frequency, unit)),
    ...(isReflection ? { re, im } : columnOf(re.length, (i) => IMPEDANCE_COLUMNS.toComplex(re[i], im[i]))),
    ...(s21 && { s21 }),
    placeOf: (index) => `line ${rows.lineNumbers[rows.count - re.length + index]}`,
    warnings: [{ code: "no-header", message: `${file.name} has no header, and was read as ${unit}, then ${meaning}.` }],
  };
}

/** Names that no reader knew must not be passed over as a title. */
function isHeader(text: string, width: number): boolean {
  const words = wordsOfRow(text);
  if (words.length < 2 || words.some(isNumber)) return false;
  const hasCellForEachColumn = text.split(/[,;\t]/).filter(hasContent).length === width;
  return (
    hasCellForEachColumn || words.some((word) => /^\W*(fre[qck]|f\b|[kmg]?hz|v?swr|phase)|\([kmg]?hz\)/i.test(word))
  );
}

function columnsOf(file: TextFile, rows: NumberRows, width: number): Float64Array[] {
  let first = 0;
  while (widthOf(rows, first) === 1) first++;
  for (const line of rows.textLines) {
    if (isRemark(line.text)) continue;
    const endsLikeRow = wordsOf(line.text)
      .slice(1 - width)
      .every(isNumber);
    if (line.number > rows.lineNumbers[first] || (width > 2 && endsLikeRow)) throw damagedRow(file, line);
  }
  for (let row = first; row < rows.count; row++) {
    if (widthOf(rows, row) === width) continue;
    const found = `the row holds ${formatCount(widthOf(rows, row), "number")} where the first has ${width}`;
    throw lineProblem(file, rows.lineNumbers[row], `${found}. The file is cut off or damaged.`);
  }
  const starts = rows.starts.subarray(first, rows.count);
  return Array.from({ length: width }, (_, place) => Float64Array.from(starts, (start) => rows.values[start + place]));
}

/** Magnitudes stay small and decibels are negative; either would be followed by an angle, not by a reactance. */
function areResistances(values: Float64Array): boolean {
  return values.some((ohms) => ohms > LARGEST_RHO) && values.filter((ohms) => ohms < 0).length < values.length / 2;
}

function usualUnit(frequencies: Float64Array, isReflection: boolean): FrequencyUnit | undefined {
  const highest = frequencies.reduce((a, b) => Math.max(a, b));
  if (highest > (isReflection ? LOWEST_NANOVNA_HZ : ONLY_HERTZ_ABOVE)) return "Hz";
  return !isReflection && highest < ONLY_MEGAHERTZ_BELOW ? "MHz" : undefined;
}
