import { computed } from "nanostores";
import { assessPart, lackOfPort } from "#shared/bench/part";
import type { Part, PartContext } from "#shared/parts/kinds";
import type { PartAnswer, PartSetup } from "#shared/parts/part";
import { type Outcome, Problem } from "#shared/rf/problem";
import { $bands, $job, $preferences, $throttledView, changeJob } from "./bench";
import { topic } from "./station";

/** The part on the bench; undefined while an antenna is. */
export const $part = computed($job, (job) => job?.part);

/** A kept sweep brings the settings that it was measured with. */
export const $shownPart = computed(
  [$part, $throttledView],
  (part, view): Part | undefined => part && (view?.part ?? part),
);

export const $partContext = computed([$bands, $preferences], (bands, { units }): PartContext => ({ bands, units }));

const OLD = new Problem("old-sweep", "This sweep is old. The answer returns with the next one.");

/** Undefined while there is no sweep. */
export const $partAnswer = computed(
  [$throttledView, $shownPart, $partContext, topic("link")],
  (view, part, context, { analyzer }): Outcome<PartAnswer> | undefined => {
    if (!view || !part) return undefined;
    const problem = view.stale ? OLD : view.kind === "live" && analyzer && lackOfPort(part, analyzer);
    return problem ? { problem } : assessPart(view, part, { ...context, lacksThrough: view.lacksThrough });
  },
);

export function changePart(setup: PartSetup): void {
  const { part } = $job.get();
  if (part) changeJob({ part: { ...part, ...setup } });
}
