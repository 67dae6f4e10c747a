import { SYSTEM_OHMS } from "../rf/constants";
import { Problem, type Warning } from "../rf/problem";
import { type Sweep, pick, rhoAt, twoPortColumnsOf } from "../rf/sweep";
import { readAsd } from "./asd";
import { type FileColumns, type ReadOptions, type Reader, withoutRows } from "./format";
import { originOf } from "./origin";
import { risingOrder } from "./row-order";
import { readBareTable } from "./table/bare";
import { readTable } from "./table/read";
import { type TextFile, headOf, openText } from "./text/file";
import { readTouchstone } from "./touchstone/read";
import { lacksSignOfX } from "./unsigned-reactance";

/** The first that knows the content reads it. */
const READERS: readonly Reader[] = [readAsd, readTable, readTouchstone, readBareTable];

const HIGHEST_HZ = 1e12;

/** Beyond any gain of an uncalibrated bridge or an amplifier; squares of such values still cannot overflow. */
const LARGEST_VALUE = 1e9;
const TOO_LARGE = "the values are too large for a reading.";

/** Noise and a poor calibration take |Γ| a little past 1, but not this far at every point. */
const IMPLAUSIBLE_RHO = 2;

/** Fewer zeros than this are an example that someone typed. */
const FEWEST_PLACEHOLDERS = 3;

export interface SweepFile {
  readonly sweep: Sweep;
  readonly warnings: readonly Warning[];
}

/** Reads a sweep of any format, against 50 Ω. The content decides the format; `name` is for messages. */
export function readSweep(bytes: Uint8Array, name: string, options: ReadOptions = {}): SweepFile {
  const file = openText(bytes, name);
  for (const read of READERS) {
    const readings = read(file, options);
    if (readings) return checked(file, readings, options);
  }
  throw new Problem("unknown-format", `${name} is not a sweep that Feedpoint can read: ${whatItIs(file)}`);
}

function checked(
  file: TextFile,
  { placeOf, warnings = [], lacksReflection, statesImpedance = false, ...columns }: FileColumns,
  options: ReadOptions,
): SweepFile {
  const sweep: Sweep = { ...columns, referenceOhms: SYSTEM_OHMS, origin: originOf(file) };
  const { frequencyHz } = sweep;
  if (frequencyHz.length === 0) throw withoutRows(file);

  const refusal = (i: number, cause: string): Problem =>
    new Problem("bad-file", `${file.name}, ${placeOf(i)}: ${cause}`);
  let leastRho = Infinity;
  for (let i = 0; i < frequencyHz.length; i++) {
    if (!(frequencyHz[i] >= 0 && frequencyHz[i] <= HIGHEST_HZ)) {
      throw refusal(i, `${frequencyHz[i]} Hz is no frequency of an analyzer. Check the number and the file's unit.`);
    }
    const rho = rhoAt(sweep, i);
    if (!(rho < LARGEST_VALUE)) throw refusal(i, TOO_LARGE);
    if (rho < leastRho) leastRho = rho;
  }
  for (const [, column] of twoPortColumnsOf(sweep)) {
    const wild = column.re.findIndex((_, i) => !(rhoAt(column, i) < LARGEST_VALUE));
    if (wild >= 0) throw refusal(wild, TOO_LARGE);
  }

  const order = risingOrder(frequencyHz, file.name, placeOf);
  const sorted = order.indices ? pick(sweep, order.indices) : sweep;
  const doubts = [
    ...(lacksReflection ? missingReflection(file, sweep, options) : []),
    ...(leastRho > IMPLAUSIBLE_RHO ? [implausible(file)] : []),
    ...(lacksSignOfX(sorted, statesImpedance) ? [unsignedReactance(file)] : []),
  ];
  return { sweep: sorted, warnings: [...warnings, ...order.warnings, ...doubts] };
}

/** Zeros beside other parameters are certainly no measurement. Alone, they may be a simulated load. */
function missingReflection({ name }: TextFile, sweep: Sweep, { mayLackReflection }: ReadOptions): Warning[] {
  const code = "no-reflection";
  const measured = twoPortColumnsOf(sweep).map(([parameter]) => parameter.toUpperCase());
  if (measured.length === 0) {
    const message = `${name}: S11 is exactly zero in every row, as no real load is. It was probably not measured.`;
    return sweep.re.length < FEWEST_PLACEHOLDERS ? [] : [{ code, message }];
  }
  const message = `${name}: S11 was not measured. It is zero in every row, and the file holds only ${measured.join(" and ")}.`;
  if (mayLackReflection) return [{ code, message }];
  throw new Problem(code, `${message} Measure the reflection at port 1, and export S11.`);
}

function unsignedReactance({ name }: TextFile): Warning {
  const message =
    `${name}: X seems to have no sign, as some analyzers give it. The SWR is right, but where X falls with rising ` +
    "frequency it is probably negative, and resonances, cuts and networks will be wrong. Put in the minus signs.";
  return { code: "unsigned-reactance", message };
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
