import { useStore } from "@nanostores/react";
import { type ReadableAtom, atom, computed, onMount } from "nanostores";
import type { Job } from "#shared/bench/job";
import { isHidden } from "#shared/bench/own-bands";
import type { Preferences } from "#shared/bench/preferences";
import type { View } from "#shared/bench/view";
import { type Band, bandsOf, bandsWithin } from "#shared/rf/bands";
import type { Units } from "#shared/rf/format";
import { rangeOf } from "#shared/rf/sweep";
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

const $analyzerRange = computed(topic("link"), (link) => link?.analyzer?.range);

/** The bands to choose from: those that are not hidden, and that the analyzer reaches. */
const $offeredBands = computed([$bands, $preferences, $analyzerRange], (bands, preferences, range) =>
  (range ? bandsWithin(bands, range) : bands).filter((band) => !isHidden(preferences, band)),
);

export const useView = (): View | undefined => useStore($view);
export const useJob = (): Job => useStore($job);
export const usePreferences = (): Preferences => useStore($preferences);
export const useUnits = (): Units => usePreferences().units;
export const useBands = (): readonly Band[] => useStore($bands);
export const useOfferedBands = (): readonly Band[] => useStore($offeredBands);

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

// What kind of sweep is on show, in values that do not change with every sweep.

/** Only a "live" reading tells how the antenna is at this moment. */
type Liveness = "live" | "held" | "stored" | "old" | "waiting";

export const $liveness = computed([$view, topic("sweeping")], (view, sweeping): Liveness => {
  if (!view) return "waiting";
  if (view.kind !== "live") return "stored";
  return view.stale ? "old" : sweeping.mode === "run" ? "live" : "held";
});

export const $hasSweep = computed($view, (view) => view !== undefined);

export const $isSimulated = computed($view, (view) => view?.sweep.origin.simulated === true);

/** Digits that change more often than this cannot be read. */
const CALM_MS = 250;

/**
 * The view for text and for searches. It follows live sweeps a few times a second, after the charts have been painted,
 * and any other change at once.
 */
export const $throttledView = atom<View | undefined>();

/** The same for live sweeps that differ only in their readings. */
function runOf(view: View | undefined): string | undefined {
  if (view?.kind !== "live" || view.stale) return undefined;
  return JSON.stringify([rangeOf(view.sweep), view.name, view.calibrationName, view.extensionS, !view.shack]);
}

onMount($throttledView, () => {
  let timer: number | undefined;
  const catchUp = (): void => {
    clearTimeout(timer);
    timer = undefined;
    $throttledView.set($view.get());
  };
  const unlisten = $view.subscribe((view, before) => {
    if (runOf(view) && runOf(view) === runOf(before)) timer ??= window.setTimeout(catchUp, CALM_MS);
    else catchUp();
  });
  return () => {
    unlisten();
    clearTimeout(timer);
  };
});
