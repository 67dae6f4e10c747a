import type { Job } from "../bench/job";
import type { FeedlineUse } from "../feedline/feedline";
import type { KeptSweep, ScreenPicture, Session } from "./session";

/**
 * An edit, kept as a function so that it can be made to whatever another writer has saved meanwhile.
 * Making it twice does no more than making it once.
 */
export type Change = (session: Session) => Session;

type SessionFields = Partial<Pick<Session, "name" | "notes">>;
type SweepFields = Partial<Pick<KeptSweep, "name" | "note">>;

export function setFields({ name, notes }: SessionFields): Change {
  return (session) => ({ ...session, name: name ?? session.name, notes: notes ?? session.notes });
}

/** Sets only the fields that differ, so a marker moved here leaves another writer's trim steps alone. */
export function editJob(before: Job, after: Job): Change {
  const changed = Object.entries(after).filter(([field, value]) => value !== before[field as keyof Job]);
  return (session) => ({ ...session, job: { ...(session.job ?? after), ...Object.fromEntries(changed) } });
}

export function setFeedline(feedline: FeedlineUse | undefined, job: Job): Change {
  return (session) => ({ ...session, job: session.job ?? job, feedline: feedline ?? null });
}

export function addSweeps(added: readonly KeptSweep[]): Change {
  return (session) => {
    const known = new Set(session.sweeps.map(({ id }) => id));
    const sweeps = [...session.sweeps, ...added.filter(({ id }) => !known.has(id))];
    return { ...session, sweeps: sweeps.sort((a, b) => Date.parse(a.takenAt) - Date.parse(b.takenAt)) };
  };
}

export function editSweep(id: string, { name, note }: SweepFields): Change {
  const edited = (kept: KeptSweep): KeptSweep => ({ ...kept, name: name ?? kept.name, note: note ?? kept.note });
  return (session) => ({ ...session, sweeps: session.sweeps.map((kept) => (kept.id === id ? edited(kept) : kept)) });
}

export function removeSweep(id: string): Change {
  return (session) => ({ ...session, sweeps: session.sweeps.filter((kept) => kept.id !== id) });
}

export function addPicture(picture: ScreenPicture): Change {
  return (session) => {
    const pictures = [...(session.pictures ?? []).filter(({ id }) => id !== picture.id), picture];
    return { ...session, pictures: pictures.sort((a, b) => Date.parse(a.takenAt) - Date.parse(b.takenAt)) };
  };
}

export function removePicture(id: string): Change {
  return (session) => ({ ...session, pictures: session.pictures?.filter((picture) => picture.id !== id) });
}

export function inTurn(changes: readonly Change[]): Change {
  return (session) => changes.reduce((changed, change) => change(changed), session);
}
