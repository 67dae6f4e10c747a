import { formatCount } from "../../rf/format";
import { type TextLine, type TextFile, lineProblem } from "../text/file";
import { type NumberRows, widthOf } from "../text/number-rows";
import { type Layout, ONE_PORT_WIDTH, ORDER_21_12, TOO_MANY_PORTS, TWO_PORT_WIDTH } from "./layout";

const NOISE_WIDTH = 5;

/** One point a row. The rows tell the number of ports, because the extension is often wrong. */
export function version1Layout(file: TextFile, rows: NumberRows, optionLine: TextLine): Layout {
  const { count, lineNumbers } = rows;
  let first = 0;
  // A title may be a bare number, such as a year.
  while (first < count && lineNumbers[first] < optionLine.number && widthOf(rows, first) < ONE_PORT_WIDTH) first++;
  const isTwoPort = widthOf(rows, first) > NOISE_WIDTH;
  const width = isTwoPort ? TWO_PORT_WIDTH : ONE_PORT_WIDTH;

  let end = first;
  while (end < count && widthOf(rows, end) === width) end++;
  let rest = end;
  if (isTwoPort && end > first && frequencyOf(rows, end) <= frequencyOf(rows, end - 1)) {
    while (rest < count && widthOf(rows, rest) === NOISE_WIDTH) rest++;
  }
  if (rest < count) {
    const odd = rest > end && widthOf(rows, rest) === width ? end : rest;
    const found = `the row holds ${formatCount(widthOf(rows, odd), "number")}`;
    const needed = `a ${isTwoPort ? "two" : "one"}-port row needs ${width}`;
    const advice = /\.s([3-9]|\d\d)p$/i.test(file.name) ? TOO_MANY_PORTS : "The file is cut off or damaged.";
    throw lineProblem(file, lineNumbers[odd], `${found} where ${needed}. ${advice}`);
  }

  const points = new Uint32Array(end - first);
  for (let i = 0; i < points.length; i++) points[i] = first + i;
  return { rows: points, at11: 1, twoPort: isTwoPort ? ORDER_21_12 : undefined, normalised: true, warnings: [] };
}

const frequencyOf = ({ values, starts }: NumberRows, row: number): number => values[starts[row]];
