import { targetsOf } from "#shared/antenna/steps";
import type { View } from "#shared/bench/view";
import { PART_KINDS } from "#shared/parts/kinds";
import type { Caption } from "#shared/plot/svg";
import { formatFrequency, formatList, formatMoment } from "#shared/rf/format";
import { $job, $view } from "./bench";
import { $workspace } from "./navigation";
import { topic } from "./station";

// What a saved picture says of itself, so that it still makes sense in a forum post or a year later.

const savedNow = (): string => `Saved ${formatMoment(new Date().toISOString())}`;

/** For the charts of the workspace on show. A calculator's or a cable's are about no antenna. */
export function captionOfBench(): Caption {
  const [workspace, view, { part, trim, targetHz }] = [$workspace.get(), $view.get(), $job.get()];
  if (workspace === "tools" || workspace === "feedline") return { facts: [savedNow()] };
  const targets = formatList(targetsOf(trim, targetHz).map((hz) => formatFrequency(hz)));
  const ofSweep = view && workspace !== "sessions" ? factsOf(view) : [savedNow()];
  return { name: nameOnBench(view), facts: part ? ofSweep : [...ofSweep, `Target ${targets}`] };
}

function nameOnBench(view: View | undefined): string {
  const [session, other, { part, trim }] = [topic("session").get(), topic("otherAntenna").get(), $job.get()];
  if (session && (!other || $workspace.get() === "sessions")) return session.name;
  if (view?.kind === "file") return view.name;
  return part ? PART_KINDS[part.kind].name : trim.demo ? "The demo's antenna" : "Unnamed antenna";
}

function factsOf({ kind, sweep: { origin } }: View): string[] {
  const [shownId, kept] = [topic("shownSweep").get(), topic("keptSweeps").get()];
  const takenAt = origin.takenAt ?? (kind === "kept" ? kept.find(({ id }) => id === shownId)?.takenAt : undefined);
  const verb = origin.simulated ? "Simulated" : "Measured";
  if (takenAt) return [`${verb} ${formatMoment(takenAt)}`];
  return origin.simulated ? [verb, savedNow()] : [savedNow()];
}
