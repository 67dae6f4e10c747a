import { formatCount } from "../rf/format";
import type { Warning } from "../rf/problem";

interface RowOrder {
  /** The rows to keep, by rising frequency. Undefined where all are in order already. */
  readonly indices?: Uint32Array;
  readonly warnings: readonly Warning[];
}

/** Sorts rows by frequency, and keeps the first of those that share one. */
export function risingOrder(frequencyHz: Float64Array, name: string, placeOf: (index: number) => string): RowOrder {
  let inOrder = 1;
  while (inOrder < frequencyHz.length && frequencyHz[inOrder] > frequencyHz[inOrder - 1]) inOrder++;
  if (inOrder >= frequencyHz.length) return { warnings: [] };

  const sorted = Uint32Array.from(frequencyHz.keys()).sort((a, b) => frequencyHz[a] - frequencyHz[b] || a - b);
  const isRepeat = (index: number, rank: number): boolean =>
    rank > 0 && frequencyHz[index] === frequencyHz[sorted[rank - 1]];
  const repeats = sorted.filter(isRepeat).sort();
  const indices = sorted.filter((index, rank) => !isRepeat(index, rank));
  const stray = indices.toSorted().find((index, i, kept) => i > 0 && frequencyHz[index] < frequencyHz[kept[i - 1]]);

  const warnings: Warning[] = [];
  if (stray !== undefined) {
    const message = `${name}: the frequency falls at ${placeOf(stray)}, so the rows were sorted.`;
    warnings.push({ code: "rows-out-of-order", message });
  }
  if (repeats.length > 0) {
    const count = formatCount(repeats.length, "row");
    const message = `${name}: left out ${count} repeating an earlier frequency, first at ${placeOf(repeats[0])}.`;
    warnings.push({ code: "rows-repeated", message });
  }
  return { indices, warnings };
}
