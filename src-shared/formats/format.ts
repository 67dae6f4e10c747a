import { Problem, type Warning } from "../rf/problem";
import { type ComplexColumn, type Sweep, type TwoPortParameter, twoPortColumnsOf } from "../rf/sweep";
import type { FrequencyUnit } from "./frequency-unit";
import type { TextFile } from "./text/file";

export interface ReadOptions {
  /** For a file that does not name its unit. One that does is believed. */
  readonly frequencyUnit?: FrequencyUnit;
  /** For a use that needs no S11: a two-port without it is then given with zeros and a warning, and not refused. */
  readonly mayLackReflection?: boolean;
}

export interface Scattering extends Pick<Sweep, "re" | "im" | TwoPortParameter | "port2Ohms"> {
  /** In place of S11, the file has only a program's placeholders. */
  readonly lacksReflection?: boolean;
}

/** What a file holds, against 50 Ω, in the file's order and not yet checked. */
export interface FileColumns extends Scattering {
  readonly frequencyHz: Float64Array;
  /** The file gives ohms, from which the reflection was worked out. */
  readonly statesImpedance?: boolean;
  /** Where a reading stands, such as "line 12". */
  readonly placeOf: (index: number) => string;
  readonly warnings?: readonly Warning[];
}

/** Gives undefined for a file of another format, and throws a Problem for a broken one of its own. */
export type Reader = (file: TextFile, options: ReadOptions) => FileColumns | undefined;

/** Each note is one line of the user's text. */
export type Writer = (sweep: Sweep, notes: readonly string[]) => string;

export const withoutRows = ({ name }: TextFile): Problem =>
  new Problem("empty-file", `${name} has no rows of data. Export it again.`);

export const MAGNITUDES_ALONE =
  "magnitudes alone, no phase, so no impedance follows. Export R and X under those names, or a Touchstone file.";

export const THROUGH_SCAN = "this is a through scan, which holds no reflection of an antenna. Export S11.";

/** −180 dB: less than any analyzer reads. */
const FLOOR = 1e-9;

/** Programs fill a parameter that they did not measure with zeros, or with a floor such as −200 dB. */
function isMeasured({ re, im }: ComplexColumn): boolean {
  return !(Math.hypot(re[0], im[0]) < FLOOR) || re.some((_, i) => re[i] !== re[0] || im[i] !== im[0]);
}

/** Leaves out the parameters that were not measured. */
export function measuredOf(all: Pick<Sweep, TwoPortParameter> & { readonly s11: ComplexColumn }): Scattering {
  const measured = twoPortColumnsOf(all).filter(([, column]) => isMeasured(column));
  return { ...all.s11, ...Object.fromEntries(measured), lacksReflection: !isMeasured(all.s11) };
}
