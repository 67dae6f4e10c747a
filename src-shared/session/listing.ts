import type { Correction } from "../correction/correct";
import { lacksThrough } from "../parts/transmission";
import { SYSTEM_OHMS } from "../rf/constants";
import { formatFrequency, formatSi, formatSwr } from "../rf/format";
import { onceEach } from "../rf/once-each";
import type { Warning } from "../rf/problem";
import { swrOf } from "../rf/reflection";
import { type CorrectedBy, type FrequencyRange, type Origin, hasReverse, rangeOf, rhoAt } from "../rf/sweep";
import { partOutlineOf } from "./part";
import { type KeptSweep, type Session, folded } from "./session";

/** What the library shows of a session without opening it. */
export interface Digest {
  readonly sweepCount: number;
  /** The words of the sweeps' names, notes and analyzers, for searching. */
  readonly words: string;
  /** Of the newest sweep. */
  readonly preview?: Preview;
}

export interface ListedSession extends Digest, Pick<Session, "name" | "notes" | "createdAt"> {
  readonly id: string;
  /** ISO 8601. */
  readonly changedAt: string;
  /** It cannot be read whole. The rest then tells of what can be recovered. */
  readonly damaged?: boolean;
}

export interface Listing {
  readonly sessions: readonly ListedSession[];
  /** Files that are no sessions, or are from a newer version. They stay as they are. */
  readonly unreadable: readonly (Warning & { readonly id: string })[];
}

export function digestOf({ sweeps }: Session): Digest {
  const texts = new Set(sweeps.flatMap(({ name, note, raw }) => [name, note, raw.origin.name]));
  const newest = sweeps.at(-1);
  return {
    sweepCount: sweeps.length,
    words: [...new Set([...texts].join(" ").split(/\s+/))].join(" ").trim(),
    preview: newest && { ...previewOf(newest), ...(newest.part && { outline: partOutlineOf(newest) }) },
  };
}

/** A kept sweep in words, without its numbers. */
export interface ListedSweep extends Pick<KeptSweep, "id" | "name" | "note" | "takenAt" | "part"> {
  readonly best: string;
  readonly source: string;
  readonly correction: string;
  readonly hasTransmission: boolean;
  readonly lacksThrough: boolean;
  readonly leavesOutReverse: boolean;
}

export const listedSweepOf = onceEach(
  ({ id, name, note, takenAt, raw, sweep, correction, part, finding }: KeptSweep): ListedSweep => ({
    id,
    name,
    note,
    takenAt,
    part,
    best: describeBest(previewOf({ sweep, finding })),
    source: describeSource(raw.origin),
    correction: describeCorrection(correction, raw.origin.correctedBy),
    hasTransmission: sweep.s21 !== undefined || hasReverse(raw),
    lacksThrough: lacksThrough(correction.calibration),
    leavesOutReverse: hasReverse(raw) && !hasReverse(sweep),
  }),
);

/** The sessions that hold every word of the query, in their name, their notes or their sweeps. */
export function search(sessions: readonly ListedSession[], query: string): ListedSession[] {
  const wanted = folded(query).split(" ");
  return sessions.filter(({ name, notes, words }) => {
    const text = folded(`${name} ${notes} ${words}`);
    return wanted.every((word) => text.includes(word));
  });
}

type Order = (a: ListedSession, b: ListedSession) => number;

export const ORDERS = {
  changed: (a, b) => Date.parse(b.changedAt) - Date.parse(a.changedAt),
  created: (a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt),
  name: (a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }),
  frequency: (a, b) => frequencyOf(a) - frequencyOf(b),
} satisfies Record<string, Order>;

function frequencyOf({ preview }: ListedSession): number {
  return preview?.best.frequencyHz ?? Number.MAX_VALUE;
}

const OUTLINE_POINTS = 48;

/** Enough of a sweep for a thumbnail and its caption. It holds ρ, which unlike the SWR is always finite. */
export interface Preview extends FrequencyRange {
  readonly best: { readonly frequencyHz: number; readonly rho: number };
  /** The least ρ in each of a few equal runs of points, so that no dip falls between them. For a part, see `partOutlineOf`. */
  readonly outline: readonly number[];
  readonly simulated: boolean;
  /** Nothing has corrected the readings, so they are no SWR yet. */
  readonly uncalibrated: boolean;
  /** What was found of a part, whose SWR means nothing. */
  readonly finding?: string;
}

export function previewOf({ sweep, finding }: Pick<KeptSweep, "sweep" | "finding">): Preview {
  const points = sweep.re.length;
  const outline = Array.from({ length: Math.min(points, OUTLINE_POINTS) }, () => 1);
  let best = 0;
  for (let i = 0; i < points; i++) {
    const run = Math.floor((i * outline.length) / points);
    outline[run] = Math.min(outline[run], Math.round(rhoAt(sweep, i) * 1000) / 1000);
    if (rhoAt(sweep, i) < rhoAt(sweep, best)) best = i;
  }
  return {
    ...rangeOf(sweep),
    best: { frequencyHz: sweep.frequencyHz[best], rho: Math.min(1, rhoAt(sweep, best)) },
    outline,
    finding,
    simulated: sweep.origin.simulated ?? false,
    uncalibrated: sweep.origin.correctedBy === "none",
  };
}

const WITHOUT_CALIBRATION: Record<CorrectedBy, string> = {
  none: "not calibrated",
  device: "the analyzer's calibration",
  host: "calibrated",
  unknown: "as in the file",
};

export function describeBest({ best, uncalibrated, finding }: Preview): string {
  if (finding) return finding;
  if (uncalibrated) return "Raw readings, no SWR";
  return best.rho < 1 ? `SWR ${formatSwr(swrOf(best.rho))} at ${formatFrequency(best.frequencyHz)}` : "SWR ∞";
}

export function describeCorrection(correction: Correction, correctedBy: CorrectedBy): string {
  const { calibration, extensionS, feedline, referenceOhms = SYSTEM_OHMS } = correction;
  return [
    calibration ? `calibration “${calibration.name}”` : WITHOUT_CALIBRATION[correctedBy],
    extensionS ? `port extended by ${formatSi(extensionS, "s")}` : [],
    feedline?.mode === "subtract" ? `${feedline.feedline.name} subtracted` : [],
    feedline?.mode === "add" ? `${feedline.feedline.name} added` : [],
    referenceOhms === SYSTEM_OHMS ? [] : `against ${referenceOhms} Ω`,
  ]
    .flat()
    .join(", ");
}

const describeSource = ({ name, simulated }: Origin): string => (simulated ? `${name} (simulated)` : name);
