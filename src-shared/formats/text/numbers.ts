// Numbers as spreadsheets and people spell them.

export type DecimalMark = "." | ",";

const LONGEST_NUMBER = 64;

const UNGROUPED = /^[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** `7.100` and `7,100` are seven and a bit, or seven thousand. Only their neighbours can tell. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The value of a cell, or NaN. `mark` settles a number that can be read in two ways. */
export function numberOf(cell: string, mark?: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  if (UNGROUPED.test(cell)) {
    const isThousands = mark !== undefined && !cell.includes(mark) && TWO_WAYS.test(cell);
    return Number(isThousands ? cell.replace(/[.,]/, "") : cell.replace(",", "."));
  }
  const [, group] = GROUPED.exec(cell) ?? [];
  if (group) return Number(cell.replaceAll(group, "").replace(",", "."));
  if (/^-inf(inity)?$/i.test(cell)) return -Infinity;
  const magnitude = magnitudeOfNegative(cell);
  return magnitude === undefined ? NaN : -numberOf(magnitude, mark);
}

export const isNumber = (cell: string | undefined): boolean => !Number.isNaN(numberOf(cell ?? ""));

/** Accounting formats write −3 as `(3)` or `3-`, and people as `- 3`. */
function magnitudeOfNegative(cell: string): string | undefined {
  const match = /^\((\d[^()-]*)\)$|^(\d[^()-]*)-$|^- (\d[^()-]*)$/.exec(cell);
  return match ? (match[1] ?? match[2] ?? match[3]) : undefined;
}

/** The decimal mark of each column: what its own numbers show, or else what those of the other columns do. */
export function decimalMarksOf(rows: readonly (readonly string[])[]): (DecimalMark | undefined)[] {
  const votes: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (votes[column] = (votes[column] ?? 0) + voteForPoint(cell)));
  const total = votes.reduce((sum, vote) => sum + vote, 0);
  return votes.map((vote) => vote || total).map((vote) => (vote === 0 ? undefined : vote > 0 ? "." : ","));
}

/** 1 where a cell shows that the point is the decimal mark, −1 where it shows that the comma is, and else 0. */
function voteForPoint(cell: string): number {
  const digits = magnitudeOfNegative(cell) ?? cell;
  if (!isNumber(digits) || TWO_WAYS.test(digits)) return 0;
  const marks = digits.match(/[.,]/g) ?? [];
  if (marks.length === 0) return 0;
  const voteForLast = marks.at(-1) === "." ? 1 : -1;
  const lastGroupsThousands = marks.length > 1 && marks[0] === marks.at(-1);
  return lastGroupsThousands ? -voteForLast : voteForLast;
}
