import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import { useState } from "react";
import { type View, reasonToWithhold } from "#shared/bench/view";
import type { ChosenNetwork, MatchJob } from "#shared/matching/job";
import { type MatchTask, measuredTask, swrBetween, typedTask } from "#shared/matching/task";
import { type Outcome, Problem, attempt } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import { $job, $throttledView, changeJob, usePreferences } from "../../state/bench";
import { byValue } from "../../state/by-value";
import { showToast } from "../../state/toasts";
import { restorableAtom } from "../../state/work-in-progress";

/** A load that has moved less than this is the same load, and noise must not shuffle its networks. */
const SAME_LOAD_SWR = 1.02;

export const $matchPage = restorableAtom<"networks" | "tuner">("matchPage", "networks");

export const $matchJob = byValue(computed($job, ({ match }) => match));
export const $targetHz = computed($job, ({ targetHz }) => targetHz);

export const useMatchJob = (): MatchJob => useStore($matchJob);

export const changeMatch = (change: Partial<MatchJob>): void => changeJob({ match: { ...$matchJob.get(), ...change } });

/** Throws the Problem where advice is withheld. `sweep` is the view's, at either end of the feedline. */
function taskOfView(job: MatchJob, view: View | undefined, sweep: Sweep | undefined, targetHz: number): MatchTask {
  if (!view || !sweep) throw new Problem("no-sweep", "Sweep an antenna, open a file, or type a load such as 15-j25.");
  const reason = reasonToWithhold(view);
  if (reason) throw new Problem("withheld", reason);
  return measuredTask(job, sweep, targetHz);
}

/** The typed load, or the one in `sweep`. It stays the same object until something really changes. */
export function useTask(sweep: Sweep | undefined): Outcome<MatchTask> {
  const job = useMatchJob();
  const view = useStore($throttledView);
  const targetHz = useStore($targetHz);
  const { referenceOhms } = usePreferences();
  const outcome = attempt(() =>
    job.typedLoad ? typedTask(job, job.typedLoad, targetHz, referenceOhms) : taskOfView(job, view, sweep, targetHz),
  );
  const [kept, setKept] = useState({ job, task: outcome.value });
  const task = outcome.value;
  if (!task) return outcome;
  if (kept.task && kept.job === job && isSame(kept.task, task)) return { value: kept.task };
  setKept({ job, task });
  return outcome;
}

const isSame = (a: MatchTask, b: MatchTask): boolean =>
  a.frequencyHz === b.frequencyHz && a.referenceOhms === b.referenceOhms && swrBetween(a, b) < SAME_LOAD_SWR;

/** Shows a solution with its exact values. Parts that the user had set can be had back. */
export function chooseNetwork(id: ChosenNetwork["id"]): void {
  const before = $matchJob.get().network;
  changeMatch({ network: { id } });
  if (!before?.elements) return;
  showToast("Your own values were replaced by exact ones.", { undo: async () => changeMatch({ network: before }) });
}
