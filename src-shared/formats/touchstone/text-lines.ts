import type { Warning } from "../../rf/problem";
import { wordsOf } from "../text/cells";
import { type TextLine, type TextFile, isRemark } from "../text/file";
import { type NumberRows, damagedRow } from "../text/number-rows";
import { isNumber } from "../text/numbers";
import { type Keywords, keywordOf } from "./keywords";
import { isFullOptionLine, optionWordsOf } from "./options";

/** Above the data, text is a title or a header. Among the data it is a damaged row. */
export function refuseDamagedRows(file: TextFile, rows: NumberRows, optionLine: TextLine, keywords: Keywords): void {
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
export function contradictions({ name }: TextFile, { textLines }: NumberRows, optionLine: TextLine): Warning[] {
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
