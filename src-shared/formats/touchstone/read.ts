import { type Complex, ZERO } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import type { Warning } from "../../rf/problem";
import { type ComplexColumn, emptyColumn } from "../../rf/sweep";
import type { FileColumns, ReadOptions } from "../format";
import { ambiguousUnit, toHertz } from "../frequency-unit";
import { isNumber, wordsOf } from "../text/cells";
import { type TextFile, type TextLine, headOf, isRemark, lineProblem, linesOf } from "../text/file";
import { type NumberRows, damagedRow, readNumberRows } from "../text/number-rows";
import { type Layout, version1Layout, version2Layout } from "./layout";
import { FROM_NOTATION, atSystemOhms, scatteringOf } from "./network";
import {
  type Keywords,
  type Options,
  isFullOptionLine,
  keywordOf,
  keywordsOf,
  optionWordsOf,
  readOptions,
} from "./options";

/** Gigahertz is the default unit, but a file that goes beyond this has merely lost its own. */
const HIGHEST_GIGAHERTZ = 1000;

export function readTouchstone(file: TextFile, { frequencyUnit }: ReadOptions): FileColumns | undefined {
  const candidates = headOf(file, uncommentedLines(file)).filter(optionWordsOf);
  const optionLine = candidates.find(isFullOptionLine) ?? candidates.at(0);
  if (!optionLine) return undefined;
  const options = readOptions(file, optionLine);
  const rows = readNumberRows(file);
  const keywords = keywordsOf(rows.textLines);
  refuseDamagedRows(file, rows, optionLine, keywords);
  const isVersion2 = keywords.has("version") || keywords.has("numberofports");
  const layout = isVersion2 ? version2Layout(file, rows, keywords) : version1Layout(file, rows, optionLine);
  if (!layout.twoPort && ["H", "G"].includes(options.parameter)) {
    const cause = `${options.parameter} parameters need two ports, and the rows have one.`;
    throw lineProblem(file, optionLine.number, cause);
  }

  const frequencies = columnAt(rows, layout, 0);
  const unit = options.unit ?? frequencyUnit;
  if (!unit && frequencies[0] > HIGHEST_GIGAHERTZ) throw ambiguousUnit(file, frequencies[0]);
  return {
    frequencyHz: unit === "Hz" ? frequencies : frequencies.map((frequency) => toHertz(frequency, unit ?? "GHz")),
    ...scatteringColumns(rows, layout, options),
    placeOf: (index) => `line ${rows.lineNumbers[layout.rows[index]]}`,
    warnings: [...contradictions(file, rows, optionLine), ...layout.warnings],
  };
}

function* uncommentedLines(file: TextFile): Generator<TextLine> {
  for (const line of linesOf(file)) if (!line.text.startsWith("!")) yield line;
}

function columnAt({ values, starts }: NumberRows, { rows }: Layout, place: number): Float64Array {
  const column = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) column[i] = values[starts[rows[i]] + place];
  return column;
}

function scatteringColumns(rows: NumberRows, layout: Layout, options: Options): Pick<FileColumns, "re" | "im" | "s21"> {
  const { at11, twoPort } = layout;
  const [ohms1, ohms2 = ohms1] = layout.referenceOhms ?? options.referenceOhms;
  const pairsAt = (place: number): ComplexColumn => ({
    re: columnAt(rows, layout, place),
    im: columnAt(rows, layout, place + 1),
  });
  if (options.parameter === "S" && options.notation === "RI" && ohms1 === SYSTEM_OHMS) {
    return withTransmission(pairsAt(at11), twoPort && pairsAt(twoPort.at21));
  }

  const [s11, s21] = [emptyColumn(layout.rows.length), emptyColumn(layout.rows.length)];
  const unscaledOhms = layout.normalised ? [1, 1] : [ohms1, ohms2];
  const fromNotation = FROM_NOTATION[options.notation];
  const pairAt = (start: number, place?: number): Complex =>
    place ? fromNotation(rows.values[start + place], rows.values[start + place + 1]) : ZERO;
  layout.rows.forEach((row, i) => {
    const start = rows.starts[row];
    const matrix = {
      m11: pairAt(start, at11),
      m21: pairAt(start, twoPort?.at21),
      m12: pairAt(start, twoPort?.at12),
      m22: pairAt(start, twoPort?.at22),
    };
    const point = atSystemOhms(scatteringOf(matrix, options.parameter, unscaledOhms), ohms1);
    s11.re[i] = point.s11.re;
    s11.im[i] = point.s11.im;
    s21.re[i] = point.s21.re;
    s21.im[i] = point.s21.im;
  });
  return withTransmission(s11, twoPort && s21);
}

/** Programs fill an S21 that they did not measure with zeros. */
function withTransmission(s11: ComplexColumn, s21?: ComplexColumn): Pick<FileColumns, "re" | "im" | "s21"> {
  return s21?.re.some((re, i) => re !== 0 || s21.im[i] !== 0) ? { ...s11, s21 } : s11;
}

/** Above the data, text is a title or a header. Among the data it is a damaged row. */
function refuseDamagedRows(file: TextFile, rows: NumberRows, optionLine: TextLine, keywords: Keywords): void {
  const lineOf = (name: string): number | undefined => keywords.get(name)?.lineNumber;
  const headEnd = Math.max(optionLine.number, lineOf("endinformation") ?? 0, lineOf("networkdata") ?? 0);
  const dataEnd = lineOf("end") ?? Infinity;
  const firstRow = rows.lineNumbers.find((number) => number > headEnd) ?? Infinity;
  for (const line of rows.textLines) {
    if (line.number <= headEnd || line.number > dataEnd || isRemark(line.text) || keywordOf(line)) continue;
    const words = wordsOf(line.text);
    const isRow = /^[+-]?[\d.]/.test(words[0]) || words.filter(isNumber).length > 1;
    if (isRow || line.number > firstRow) throw damagedRow(file, line);
  }
}

/** What a file's other lines say against its option line. */
function contradictions({ name }: TextFile, { textLines }: NumberRows, optionLine: TextLine): Warning[] {
  const options = String(optionWordsOf(optionLine));
  const warnings: Warning[] = [];
  const second = textLines.find((line) => isFullOptionLine(line) && String(optionWordsOf(line)) !== options);
  if (second) {
    const message = `${name}: line ${second.number} gives other options than the first, which alone counts.`;
    warnings.push({ code: "second-option-line", message });
  }
  // Field simulators can refer each point to the port's own impedance, which they give only in comments.
  if (textLines.some(({ text }) => /^!\s*data is not renormali[sz]ed/i.test(text))) {
    const message = `${name} is not renormalised, so its figures may be wrong. Export it again for 50 Ω.`;
    warnings.push({ code: "not-renormalised", message });
  }
  return warnings;
}
