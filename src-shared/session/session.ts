import { greatest } from "d3-array";
import { z } from "zod";
import type { Job } from "../bench/job";
import type { Correction } from "../correction/correct";
import type { FeedlineUse } from "../feedline/feedline";
import type { Part } from "../parts/kinds";
import type { Warning } from "../rf/problem";
import type { Sweep } from "../rf/sweep";

export interface KeptSweep {
  /** Unique within its session. */
  readonly id: string;
  readonly name: string;
  readonly note: string;
  /** ISO 8601. For a file that does not say when it was measured, the file's own date. */
  readonly takenAt: string;
  /** As the analyzer or the file gave it; its `origin` names which. */
  readonly raw: Sweep;
  /** The calibration and feedline that applied. */
  readonly correction: Correction;
  /** `raw` after `correction`: what was on the screen. */
  readonly sweep: Sweep;
  /** What the analyzer or the file's reader said of `raw`. Those of `correction` follow from correcting again. */
  readonly warnings?: readonly Warning[];
  /** Where it is a part's: what the part was measured as, and the sentence that was on the screen. */
  readonly part?: Part;
  readonly finding?: string;
}

/** What the analyzer's own screen showed. */
export const screenPictureSchema = z.object({
  id: z.string().max(100),
  name: z.string().max(200),
  takenAt: z.iso.datetime(),
  /** In base64, whose first letters are those of a PNG's signature. */
  png: z
    .string()
    .regex(/^iVBORw0KGg[A-Za-z\d+/]+={0,2}$/, "expected a PNG")
    .refine((text) => text.length % 4 === 0),
});

export type ScreenPicture = Readonly<z.infer<typeof screenPictureSchema>>;

/** One antenna or one job, with all that was measured and decided. */
export interface Session {
  readonly name: string;
  readonly notes: string;
  /** ISO 8601. */
  readonly createdAt: string;
  /** Absent until the session has been worked on in the window. */
  readonly job?: Job;
  /** The cable that this antenna hangs on: null for none, and absent where that was never said. */
  readonly feedline?: FeedlineUse | null;
  /** Oldest first; there may be none. */
  readonly sweeps: readonly KeptSweep[];
  /** Oldest first. */
  readonly pictures?: readonly ScreenPicture[];
  /** The lines of its file in which there is something that this version does not know, to be written back. */
  readonly unknown?: ReadonlyMap<string, object>;
}

export const MOST_NAME_LENGTH = 200;

/** Text as it is compared in a search: without case, accents or odd spacing. */
export function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
}

/** "Dipole", or "Dipole (2)" where that is taken. */
export function unusedName(wanted: string, taken: readonly string[]): string {
  const isTaken = (name: string): boolean => taken.some((other) => folded(other) === folded(name));
  const stem = wanted.replace(/ \(\d{1,3}\)$/, "");
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${stem} (${number})`;
  return name;
}

export function nextSweepName(sweeps: readonly KeptSweep[]): string {
  const highest = greatest(sweeps.map(({ name }) => Number(/^Sweep (\d{1,9})$/.exec(name)?.[1] ?? 0))) ?? 0;
  return `Sweep ${Math.max(highest, sweeps.length) + 1}`;
}
