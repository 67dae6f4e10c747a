import { SYSTEM_OHMS } from "../rf/constants";
import { Problem, type Warning } from "../rf/problem";
import { type Sweep, pick, rhoAt } from "../rf/sweep";
import { readAsd } from "./asd";
import type { FileColumns, ReadOptions, Reader } from "./format";
import { originOf } from "./origin";
import { risingOrder } from "./row-order";
import { readBareTable } from "./table/bare";
import { readTable } from "./table/read";
import { type TextFile, headOf, openText } from "./text/file";
import { readTouchstone } from "./touchstone/read";

/** The first that knows the content reads it. */
const READERS: readonly Reader[] = [readAsd, readTable, readTouchstone, readBareTable];

const HIGHEST_HZ = 1e12;

/** Beyond any gain of an uncalibrated bridge or an amplifier; squares of such values still cannot overflow. */
const LARGEST_VALUE = 1e9;

/** Noise and a poor calibration take |Γ| a little past 1, but not this far at every point. */
const IMPLAUSIBLE_RHO = 2;

export interface SweepFile {
  readonly sweep: Sweep;
  readonly warnings: readonly Warning[];
}

/** Reads a sweep of any format, against 50 Ω. The content decides the format; `name` is for messages. */
export function readSweep(bytes: Uint8Array, name: string, options: ReadOptions = {}): SweepFile {
  const file = openText(bytes, name);
  for (const read of READERS) {
    const readings = read(file, options);
    if (readings) return checked(file, readings);
  }
  throw new Problem("unknown-format", `${name} is not a sweep that Feedpoint can read: ${whatItIs(file)}`);
}

function checked(file: TextFile, { placeOf, warnings = [], ...columns }: FileColumns): SweepFile {
  const sweep: Sweep = { ...columns, referenceOhms: SYSTEM_OHMS, origin: originOf(file) };
  const { frequencyHz, s21 } = sweep;
  if (frequencyHz.length === 0) throw new Problem("empty-file", `${file.name} has no rows of data. Export it again.`);

  const refusal = (i: number, cause: string): Problem =>
    new Problem("bad-file", `${file.name}, ${placeOf(i)}: ${cause}`);
  let leastRho = Infinity;
  for (let i = 0; i < frequencyHz.length; i++) {
    if (!(frequencyHz[i] >= 0 && frequencyHz[i] <= HIGHEST_HZ)) {
      throw refusal(i, `${frequencyHz[i]} Hz is no frequency of an analyzer. Check the number and the file's unit.`);
    }
    const rho = rhoAt(sweep, i);
    if (!(rho + (s21 ? rhoAt(s21, i) : 0) < LARGEST_VALUE)) throw refusal(i, "the values are too large for a reading.");
    if (rho < leastRho) leastRho = rho;
  }

  const order = risingOrder(frequencyHz, file.name, placeOf);
  const doubts = leastRho > IMPLAUSIBLE_RHO ? [implausible(file)] : [];
  return {
    sweep: order.indices ? pick(sweep, order.indices) : sweep,
    warnings: [...warnings, ...order.warnings, ...doubts],
  };
}

function implausible({ name }: TextFile): Warning {
  const message = `${name}: far more comes back than was sent, at every point. Does its header match its columns?`;
  return { code: "implausible-values", message };
}

function whatItIs(file: TextFile): string {
  const head = headOf(file).map(({ text }) => text);
  if (head.some((text) => /calibration\W+data|ShortR|calFileVersion/i.test(text))) return "it is a calibration.";
  if (head[0]?.trimStart().startsWith("<")) return "it is a web page or XML. Download or export the data itself.";
  return 'it has neither a Touchstone option line nor a header that names frequency, R and X, such as "MHz,R,X".';
}
