import type { Segment } from "#shared/rf/plan";
import { Garbled, quotedReply } from "./faults";

const DECIMAL = /^-?(?:0|[1-9]\d*)[.,](\d+)$/;

/** The C library's words, and the single byte that NanoVNA firmware prints for infinity. */
const NO_VALUE = new RegExp(`^[-+]?(?:nan|inf(?:inity)?|${String.fromCharCode(0x19)})$`, "i");

/** Old firmware rounds to 100 Hz, twice. */
const ROUNDING_HZ = 200;

/** Some firmware works out frequencies in single precision. */
const FLOAT_ERROR = 2 ** -22;

/** A column of printed numbers, NaN where there is no value. All have as many decimals, unless digits were lost. */
export function parseDecimals(cells: readonly string[]): Float64Array {
  let decimals: number | undefined;
  return Float64Array.from(cells, (cell) => {
    const match = DECIMAL.exec(cell);
    if (!match && NO_VALUE.test(cell)) return NaN;
    if (!match) throw new Garbled(`${quotedReply(cell)} is not a number`);
    decimals ??= match[1].length;
    if (match[1].length !== decimals)
      throw new Garbled(`${quotedReply(cell)} stands among numbers of ${decimals} decimals`);
    return Number(cell.replace(",", "."));
  });
}

/** The cells of a table by column, if it has exactly this shape. */
export function columnsOf(rows: readonly string[], separator: RegExp, width: number, length: number): string[][] {
  if (rows.length !== length) {
    throw new Garbled(
      rows.length === 1 ? `it answers ${quotedReply(rows[0])}` : `${rows.length} rows came for ${length}`,
    );
  }
  const columns = Array.from({ length: width }, (): string[] => []);
  for (const row of rows) {
    const cells = row.split(separator);
    if (cells.length !== width) throw new Garbled(`the row ${quotedReply(row)} should have ${width} columns`);
    cells.forEach((cell, i) => columns[i].push(cell));
  }
  return columns;
}

/** How far from its place firmware may put a point, by the ways in which it rounds a step. */
export function roundingHzOf({ stopHz, points }: Segment): number {
  return Math.max(ROUNDING_HZ, points) + stopHz * FLOAT_ERROR;
}

/** The frequencies must be those asked for. */
export function checkFrequencies(toldHz: Float64Array, segment: Segment): void {
  const { startHz, stopHz, points } = segment;
  const toleranceHz = roundingHzOf(segment);
  for (let i = 0; i < points; i++) {
    const askedHz = startHz + ((stopHz - startHz) * i) / (points - 1);
    if (Math.abs(toldHz[i] - askedHz) <= toleranceHz) continue;
    throw new Garbled(`a point came for ${toldHz[i]} Hz in place of ${Math.round(askedHz)} Hz`);
  }
}
