import { formatCount } from "../../rf/format";
import type { Problem, Warning } from "../../rf/problem";
import { numberOf } from "../text/cells";
import { type TextFile, type TextLine, lineProblem } from "../text/file";
import { type NumberRows, widthOf } from "../text/number-rows";
import { type Keyword, type Keywords, isResistance } from "./options";

/** Where the numbers of a file's points stand, and what they are scaled to. Versions 1 and 2 differ in nothing else. */
export interface Layout {
  /** For each point, the row in which it starts. */
  readonly rows: Uint32Array;
  /** The places of a point's pairs among its numbers, after the frequency at 0. One port has only `at11`. */
  readonly at11: number;
  readonly twoPort?: { readonly at21: number; readonly at12: number; readonly at22: number };
  /** Overrides the option line. */
  readonly referenceOhms?: readonly number[];
  /** Whether Z, Y, H and G are divided by the reference already. */
  readonly normalised: boolean;
  readonly warnings: readonly Warning[];
}

const ONE_PORT_WIDTH = 3;
const TWO_PORT_WIDTH = 9;

const ORDER_21_12 = { at21: 3, at12: 5, at22: 7 };

const TOO_MANY_PORTS = "Feedpoint reads files of one or two ports. Export the antenna's port as .s1p.";

const NOISE_WIDTH = 5;

/** One point a row, or a two-port's on two. The rows tell the number of ports, because the extension is often wrong. */
export function version1Layout(file: TextFile, rows: NumberRows, optionLine: TextLine): Layout {
  const { count, lineNumbers } = rows;
  let row = 0;
  // A title may be a bare number, such as a year.
  while (row < count && lineNumbers[row] < optionLine.number && widthOf(rows, row) < ONE_PORT_WIDTH) row++;
  const wrapsAt = (start: number): boolean =>
    start + 1 < count && widthOf(rows, start) + widthOf(rows, start + 1) === TWO_PORT_WIDTH;
  const isTwoPort = widthOf(rows, row) > NOISE_WIDTH || wrapsAt(row);
  const width = isTwoPort ? TWO_PORT_WIDTH : ONE_PORT_WIDTH;

  const points = new Uint32Array(count);
  let found = 0;
  for (; row < count; row++) {
    const isWhole = widthOf(rows, row) === width;
    if (!isWhole && !(isTwoPort && wrapsAt(row))) break;
    points[found++] = row;
    if (!isWhole) row++;
  }
  let rest = row;
  if (isTwoPort && found > 0 && frequencyOf(rows, row) <= frequencyOf(rows, points[found - 1])) {
    while (rest < count && widthOf(rows, rest) === NOISE_WIDTH) rest++;
  }
  if (rest < count) {
    const odd = rest > row && widthOf(rows, rest) === width ? row : rest;
    const held = `the row holds ${formatCount(widthOf(rows, odd), "number")}`;
    const needed = `a ${isTwoPort ? "two" : "one"}-port row needs ${width}`;
    const advice = /\.s([3-9]|\d\d)p$/i.test(file.name) ? TOO_MANY_PORTS : "The file is cut off or damaged.";
    throw lineProblem(file, lineNumbers[odd], `${held} where ${needed}. ${advice}`);
  }
  const twoPort = isTwoPort ? ORDER_21_12 : undefined;
  return { rows: points.subarray(0, found), at11: 1, twoPort, normalised: true, warnings: [] };
}

const frequencyOf = ({ values, starts }: NumberRows, row: number): number => values[starts[row]];

const ORDER_12_21 = { at12: 3, at21: 5, at22: 7 };
const HALF_MATRIX = { at12: 3, at21: 3, at22: 5 };

/** The keywords tell the layout, and a point's numbers may run over several rows. */
export function version2Layout(file: TextFile, rows: NumberRows, keywords: Keywords): Layout {
  const twoPort = twoPortOrderOf(file, keywords);
  const reference = readReference(file, rows, keywords.get("reference"), twoPort ? 2 : 1);
  const lastHeading = Math.max(...["version", "endinformation"].map((name) => keywords.get(name)?.lineNumber ?? 0));
  const from = keywords.get("networkdata")?.lineNumber ?? Math.max(lastHeading, reference?.lastLine ?? 0);
  const to = (keywords.get("noisedata") ?? keywords.get("end"))?.lineNumber ?? Infinity;
  const width = twoPort ? twoPort.at22 + 2 : ONE_PORT_WIDTH;

  const points: number[] = [];
  let missing = 0;
  const incomplete = (): Problem =>
    lineProblem(
      file,
      rows.lineNumbers[points[points.length - 1]],
      `the point that starts here does not have ${width} numbers. The file is cut off or damaged.`,
    );
  for (let row = 0; row < rows.count; row++) {
    if (rows.lineNumbers[row] <= from || rows.lineNumbers[row] >= to) continue;
    if (missing === 0) {
      points.push(row);
      missing = width;
    }
    missing -= widthOf(rows, row);
    if (missing < 0) throw incomplete();
  }
  if (missing > 0) throw incomplete();

  const warnings = checkCount(file, keywords, points.length);
  const referenceOhms = reference?.ohms;
  return { rows: Uint32Array.from(points), at11: 1, twoPort, referenceOhms, normalised: false, warnings };
}

function twoPortOrderOf(file: TextFile, keywords: Keywords): Layout["twoPort"] {
  const ports = keywords.get("numberofports");
  const count = numberOf(ports?.words[0] ?? "");
  if (!ports || !(count >= 1)) throw lineProblem(file, ports?.lineNumber ?? 1, "[Number of Ports] is not given.");
  if (count === 1) return undefined;
  if (count !== 2 || keywords.has("mixedmodeorder")) throw lineProblem(file, ports.lineNumber, TOO_MANY_PORTS);
  if (["lower", "upper"].includes(keywords.get("matrixformat")?.words[0] ?? "")) return HALF_MATRIX;
  const order = keywords.get("twoportdataorder")?.words[0];
  if (order === "12_21") return ORDER_12_21;
  if (order === "21_12") return ORDER_21_12;
  throw lineProblem(file, ports.lineNumber, "two ports need a [Two-Port Data Order] of 12_21 or 21_12.");
}

/** The resistances may continue on the following lines. */
function readReference(
  file: TextFile,
  rows: NumberRows,
  keyword: Keyword | undefined,
  ports: number,
): { ohms: number[]; lastLine: number } | undefined {
  if (!keyword) return undefined;
  const ohms = keyword.words.map((word) => numberOf(word));
  let lastLine = keyword.lineNumber;
  for (let row = 0; row < rows.count && ohms.length < ports; row++) {
    if (rows.lineNumbers[row] < lastLine) continue;
    ohms.push(...rows.values.subarray(rows.starts[row], rows.starts[row + 1]));
    lastLine = rows.lineNumbers[row];
  }
  if (ohms.length === ports && ohms.every(isResistance)) return { ohms, lastLine };
  throw lineProblem(file, keyword.lineNumber, "[Reference] needs one resistance above zero for each port.");
}

/** A file that reaches its end mark with another count was edited, not cut off. */
function checkCount(file: TextFile, keywords: Keywords, found: number): Warning[] {
  const stated = keywords.get("numberoffrequencies");
  const count = numberOf(stated?.words[0] ?? "");
  if (!stated || Number.isNaN(count) || count === found) return [];
  const mismatch = `it announces ${formatCount(count, "point")} and holds ${found}.`;
  if (found > count || keywords.has("end")) return [{ code: "count-differs", message: `${file.name}: ${mismatch}` }];
  throw lineProblem(file, stated.lineNumber, `the file is cut off: ${mismatch}`, "cut-off");
}
