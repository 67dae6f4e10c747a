import { ZERO } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { Problem, type Warning } from "../../rf/problem";
import { type ComplexColumn, columnOf, emptyColumn, pointAt, twoPortColumnsOf } from "../../rf/sweep";
import { declarationsIn, isReflection } from "../declarations";
import { type FileColumns, type ReadOptions, type Scattering, THROUGH_SCAN, measuredOf } from "../format";
import { ambiguousUnit, toHertz } from "../frequency-unit";
import { isNumber, wordsOf } from "../text/cells";
import { MOST_TEXT_LINES, type TextFile, type TextLine, headOf, isRemark, lineProblem, linesOf } from "../text/file";
import { type NumberRows, damagedRow, readNumberRows } from "../text/number-rows";
import { type Layout, version1Layout, version2Layout } from "./layout";
import { FROM_NOTATION, matrixColumnsOf, port1AtSystemOhms, scatteringOf } from "./network";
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
  const rows = readNumberRows(file, options.unit ?? frequencyUnit ?? "GHz");
  const keywords = keywordsOf(rows.textLines);
  refuseDamagedRows(file, rows, optionLine, keywords);
  const isVersion2 = keywords.has("version") || keywords.has("numberofports");
  const layout = isVersion2 ? version2Layout(file, rows, keywords) : version1Layout(file, rows, optionLine);
  if (!layout.twoPort && ["H", "G"].includes(options.parameter)) {
    const cause = `${options.parameter} parameters need two ports, and the rows have one.`;
    throw lineProblem(file, optionLine.number, cause);
  }
  if (!layout.twoPort) refuseTransmission(file, rows, options);

  const frequencies = columnAt(rows, layout, 0);
  const unit = options.unit ?? frequencyUnit;
  if (!unit && frequencies[0] > HIGHEST_GIGAHERTZ) throw ambiguousUnit(file, frequencies[0]);
  return {
    frequencyHz: unit === "Hz" ? frequencies : frequencies.map((frequency) => toHertz(frequency, unit ?? "GHz")),
    ...scatteringColumns(rows, layout, options),
    statesImpedance: options.parameter === "Z",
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

function scatteringColumns(rows: NumberRows, layout: Layout, options: Options): Scattering {
  const { parameter, notation } = options;
  const [ohms1, ohms2 = ohms1] = layout.referenceOhms ?? options.referenceOhms;
  const pairsAt = (place: number): ComplexColumn => {
    const [first, second] = [columnAt(rows, layout, place), columnAt(rows, layout, place + 1)];
    if (notation === "RI") return { re: first, im: second };
    return columnOf(first.length, (i) => FROM_NOTATION[notation](first[i], second[i]));
  };
  const { at11, twoPort } = layout;
  const [s11, s21, s12, s22] = (twoPort ? [at11, twoPort.at21, twoPort.at12, twoPort.at22] : [at11]).map(pairsAt);
  const asWritten = measuredOf({ s11, s21, s12, s22 });
  // Where zeros stand for S11 in decibels, they read as a total reflection.
  const isZeroDb = twoPort !== undefined && notation === "DB" && s11.re.every((re, i) => re === 1 && s11.im[i] === 0);
  if (parameter === "S" && isZeroDb) return { ...asWritten, ...emptyColumn(s11.re.length), lacksReflection: true };
  const lacksReflection = parameter === "S" && asWritten.lacksReflection;
  // Renormalising would turn the zeros beside a transmission into readings.
  if (lacksReflection && twoPortColumnsOf(asWritten).length > 0) return asWritten;
  if (parameter === "S" && ohms1 === SYSTEM_OHMS && ohms2 === SYSTEM_OHMS) return asWritten;

  const unscaledOhms = layout.normalised ? [1, 1] : [ohms1, ohms2];
  const all = matrixColumnsOf(s11.re.length, (i) => {
    const [m11, m21, m12, m22] = [s11, s21, s12, s22].map((column) => (column ? pointAt(column, i) : ZERO));
    return port1AtSystemOhms(scatteringOf({ m11, m21, m12, m22 }, parameter, unscaledOhms), ohms1);
  });
  const measured = twoPortColumnsOf(asWritten).map(([name]) => [name, all[name]] as const);
  const hasOtherReference = asWritten.s22 && ohms2 !== SYSTEM_OHMS;
  return {
    ...all.s11,
    lacksReflection,
    ...Object.fromEntries(measured),
    ...(hasOtherReference && { port2Ohms: ohms2 }),
  };
}

/** An `.s1p` may hold a transmission, and say so only in its option line or in a comment. */
function refuseTransmission(file: TextFile, { textLines }: NumberRows, options: Options): void {
  const ports = options.ports ?? declarationsIn(textLines.slice(0, MOST_TEXT_LINES)).ports;
  if (ports && !isReflection(ports))
    throw new Problem("no-reflection", `${file.name} says that it holds S${ports}: ${THROUGH_SCAN}`);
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
