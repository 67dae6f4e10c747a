import { atom, onMount } from "nanostores";
import type { View } from "#shared/bench/view";
import { rangeOf } from "#shared/rf/sweep";
import { $view } from "./bench";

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
