import { pairs, range } from "d3-array";
import { abs } from "../../rf/complex";
import { formatCount } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { rhoOfSwr } from "../../rf/reflection";
import { type ComplexColumn, columnOf, rhoAt } from "../../rf/sweep";
import { type FileColumns, MAGNITUDES_ALONE, type ReadOptions, type Scattering, measuredOf } from "../format";
import { type FrequencyUnit, ONLY_HERTZ_ABOVE, ambiguousUnit, toHertz } from "../frequency-unit";
import { isNumber, wordsOf } from "../text/cells";
import { type TextFile, hasContent, headOf, isRemark, lineProblem } from "../text/file";
import { type NumberRows, damagedRow, readNumberRows, widthOf, wordsOfRow } from "../text/number-rows";
import { fromOhms } from "./pairings";
import { LARGEST_RHO, areResistances } from "./quantities";

// Tables without a header. NanoVNA-App writes Hz and S parameters; rigexpert-tool and AntScope write MHz, R and X.
// A spreadsheet may have changed the separators, so only the values tell them apart.

/** S11, then S21, S12 and S22. */
const SCATTERING_WIDTHS = [3, 5, 9];

const WIDEST = 20;

/** In ρ. */
const SWR_AGREES = 0.01;

/** From here on a number might be the 160 m band in kilohertz. */
const ONLY_MEGAHERTZ_BELOW = 1700;

const LOWEST_NANOVNA_HZ = 50_000;

export function readBareTable(file: TextFile, { frequencyUnit }: ReadOptions): FileColumns | undefined {
  const lines = headOf(file).map(({ text }) => text);
  const head = lines.map(wordsOfRow);
  const first = head.findIndex((words) => words.length > 1 && words.every(isNumber));
  const width = head[first]?.length;
  if (!(width <= WIDEST) || isHeader(lines[first - 1] ?? "", width)) return undefined;
  const rows = readNumberRows(file, frequencyUnit ?? "MHz");
  const [frequencies, ...values] = columnsOf(file, rows, width);
  if (width === 2)
    throw new Problem("bad-file", `${file.name} has only two columns: frequency and ${MAGNITUDES_ALONE}`);

  const scattering = scatteringIn(values);
  const impedance = scattering ? undefined : impedanceIn(values);
  const reading = scattering ?? impedance;
  if (!reading) return undefined;
  const unit = frequencyUnit ?? usualUnit(frequencies, scattering !== undefined);
  if (!unit) throw ambiguousUnit(file, frequencies[0]);
  const meaning = scattering ? "the real and imaginary parts of S11" : "R and X in ohms";
  return {
    frequencyHz: frequencies.map((frequency) => toHertz(frequency, unit)),
    ...reading,
    statesImpedance: !scattering,
    placeOf: (index) => `line ${rows.lineNumbers[rows.count - frequencies.length + index]}`,
    warnings: [{ code: "no-header", message: `${file.name} has no header, and was read as ${unit}, then ${meaning}.` }],
  };
}

function scatteringIn(values: readonly Float64Array[]): Scattering | undefined {
  const [s11, s21, s12, s22] = range(0, values.length, 2).map((i) => ({ re: values[i], im: values[i + 1] }));
  const isReflection =
    SCATTERING_WIDTHS.includes(values.length + 1) && s11.re.every((_, i) => rhoAt(s11, i) < LARGEST_RHO);
  return isReflection ? measuredOf({ s11, s21, s12, s22 }) : undefined;
}

/** R and X alone; or among other figures, as the two neighbours from which another column's SWR follows. */
function impedanceIn(values: readonly Float64Array[]): ComplexColumn | undefined {
  for (const [r, x] of pairs(values)) {
    const givesSwr = (swr: Float64Array): boolean =>
      swr !== r &&
      swr !== x &&
      swr.every((value, i) => Math.abs(abs(fromOhms(r[i], x[i])) - rhoOfSwr(value)) < SWR_AGREES);
    const isImpedance = areResistances(r) && (values.length === 2 || (r.length > 2 && values.some(givesSwr)));
    if (isImpedance) return columnOf(r.length, (i) => fromOhms(r[i], x[i]));
  }
  return undefined;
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

function usualUnit(frequencies: Float64Array, isReflection: boolean): FrequencyUnit | undefined {
  const highest = frequencies.reduce((a, b) => Math.max(a, b));
  if (highest > (isReflection ? LOWEST_NANOVNA_HZ : ONLY_HERTZ_ABOVE)) return "Hz";
  return !isReflection && highest < ONLY_MEGAHERTZ_BELOW ? "MHz" : undefined;
}
