import { useStore } from "@nanostores/react";
import { type ReadableAtom, atom, computed } from "nanostores";
import type { Job } from "#shared/bench/job";
import type { Preferences } from "#shared/bench/preferences";
import type { View } from "#shared/bench/view";
import { type Band, bandsOf } from "#shared/rf/bands";
import type { Units } from "#shared/rf/format";
import { $channelState, request, topic } from "./station";
import { showProblem } from "./toasts";

// What nearly every view needs: the sweep on show, the job and the preferences.

/** Without a link nothing is live. */
export const $view = computed([topic("view"), $channelState], (view, state) =>
  view?.kind === "live" && state !== "open" ? { ...view, stale: true } : view,
);

export const [$job, changeJob] = changeable(topic("job"), (change) => request("job.change", change));

export const [$preferences, changePreferences] = changeable(topic("preferences"), (change) =>
  request("preferences.change", change),
);

export const $bands = computed($preferences, ({ region, ownBands }) => bandsOf(region, ownBands));

export const useView = (): View | undefined => useStore($view);
export const useJob = (): Job => useStore($job);
export const usePreferences = (): Preferences => useStore($preferences);
export const useUnits = (): Units => usePreferences().units;
export const useBands = (): readonly Band[] => useStore($bands);

/** A topic whose changes show at once, so that one change can build on another that is still on its way. */
function changeable<T>(
  $confirmed: ReadableAtom<T>,
  send: (change: Partial<T>) => Promise<void>,
): [ReadableAtom<T>, (change: Partial<T>) => void] {
  const $underWay = atom<readonly Partial<T>[]>([]);
  const $value = computed([$confirmed, $underWay], (confirmed, changes) =>
    changes.reduce<T>((value, change) => ({ ...value, ...change }), confirmed),
  );
  const change = (fields: Partial<T>): void => {
    $underWay.set([...$underWay.get(), fields]);
    send(fields)
      .catch(showProblem)
      .finally(() => $underWay.set($underWay.get().filter((other) => other !== fields)));
  };
  return [$value, change];
}
