import type { Warning } from "../rf/problem";
import { describeBest, describeCorrection, describeSource } from "./describe";
import { folded } from "./names";
import { onceEach } from "./once-each";
import { type Preview, previewOf } from "./preview";
import type { KeptSweep, Session } from "./session";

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
}

export interface Listing {
  readonly sessions: readonly ListedSession[];
  /** Files that are damaged or from a newer version. They stay as they are. */
  readonly unreadable: readonly (Warning & { readonly id: string })[];
}

export function digestOf({ sweeps }: Session): Digest {
  const texts = new Set(sweeps.flatMap(({ name, note, raw }) => [name, note, raw.origin.name]));
  const newest = sweeps.at(-1);
  return {
    sweepCount: sweeps.length,
    words: [...new Set([...texts].join(" ").split(/\s+/))].join(" ").trim(),
    preview: newest && previewOf(newest.sweep),
  };
}

/** A kept sweep in words, without its numbers. */
export interface ListedSweep extends Pick<KeptSweep, "id" | "name" | "note" | "takenAt"> {
  readonly best: string;
  readonly source: string;
  readonly correction: string;
  readonly hasTransmission: boolean;
}

export const listedSweepOf = onceEach(
  ({ id, name, note, takenAt, raw, sweep, correction }: KeptSweep): ListedSweep => ({
    id,
    name,
    note,
    takenAt,
    best: describeBest(previewOf(sweep)),
    source: describeSource(raw.origin),
    correction: describeCorrection(correction, raw.origin.correctedBy),
    hasTransmission: sweep.s21 !== undefined,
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
