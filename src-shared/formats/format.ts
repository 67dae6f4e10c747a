import type { Warning } from "../rf/problem";
import type { Sweep } from "../rf/sweep";
import type { FrequencyUnit } from "./frequency-unit";
import type { TextFile } from "./text/file";

export interface ReadOptions {
  /** For a file that does not name its unit. One that does is believed. */
  readonly frequencyUnit?: FrequencyUnit;
}

/** What a file holds, against 50 Ω, in the file's order and not yet checked. */
export interface FileColumns extends Pick<Sweep, "frequencyHz" | "re" | "im" | "s21"> {
  /** Where a reading stands, such as "line 12". */
  readonly placeOf: (index: number) => string;
  readonly warnings?: readonly Warning[];
}

/** Gives undefined for a file of another format, and throws a Problem for a broken one of its own. */
export type Reader = (file: TextFile, options: ReadOptions) => FileColumns | undefined;

/** Each note is one line of the user's text. */
export type Writer = (sweep: Sweep, notes: readonly string[]) => string;
