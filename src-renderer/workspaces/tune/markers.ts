import { atom, computed } from "nanostores";
import { MOST_MARKERS } from "#shared/bench/job";
import type { Color, Tick } from "#shared/plot/plot";
import { nearestTo, summarize } from "#shared/rf/summary";
import { centreOf, contains } from "#shared/rf/sweep";
import { $cursorHz } from "../../charts/cursor";
import { $job, $view, changeJob } from "../../state/bench";
import { $range } from "../../state/chart-range";
import { showToast } from "../../state/toasts";

/** The target or a marker, as the charts show it. */
export interface Mark {
  readonly index: number;
  readonly frequencyHz: number;
  readonly label: string;
  readonly color: Color;
}

export const TARGET = -1;

/** The station hears of a drag only when it ends. */
export const $dragged = atom<Pick<Mark, "index" | "frequencyHz"> | undefined>();

export const $marks = computed([$job, $dragged], ({ targetHz, markers }, dragged): Mark[] =>
  [
    { index: TARGET, frequencyHz: targetHz, label: "Target", color: "green" as const },
    ...markers.map((frequencyHz, index) => ({ index, frequencyHz, label: `${index + 1}`, color: "orange" as const })),
  ].map((mark) => (mark.index === dragged?.index ? { ...mark, ...dragged } : mark)),
);

export const markPins = (): Tick[] => $marks.get().map(({ frequencyHz, label }) => ({ value: frequencyHz, label }));

/** The marker that keys act on: the one touched last. */
let lastTouched = 0;

/** As finely as the chart can tell, so that a pointer gives 7.123 MHz and not 7.123456. */
export function rounded(frequencyHz: number): number {
  const { startHz, stopHz } = $range.get();
  const stepHz = Math.min(1000, Math.max(1, 10 ** Math.floor(Math.log10((stopHz - startHz) / 200))));
  return Math.round(frequencyHz / stepHz) * stepHz;
}

export function moveMark(index: number, frequencyHz: number): void {
  if (index === TARGET) return changeJob({ targetHz: frequencyHz });
  lastTouched = index;
  changeJob({ markers: $job.get().markers.toSpliced(index, 1, frequencyHz) });
}

export function addMarker(frequencyHz = $cursorHz.get() ?? centreOf($range.get())): void {
  const { length } = $job.get().markers;
  if (length < MOST_MARKERS) moveMark(length, rounded(frequencyHz));
  else showToast(`There are ${MOST_MARKERS} markers already. Move or remove one.`, { isProblem: true });
}

export function removeMarker(index: number): void {
  if (index !== TARGET) changeJob({ markers: $job.get().markers.toSpliced(index, 1) });
}

/** To the nearest dip in sight, or else the least SWR. Without a marker it makes one. */
export function goToDip(index = Math.max(0, Math.min(lastTouched, $job.get().markers.length - 1))): void {
  const sweep = $view.get()?.sweep;
  if (!sweep) return;
  const { dips, minSwr } = summarize(sweep);
  const { markers, targetHz } = $job.get();
  const inSight = dips.filter(({ frequencyHz }) => contains($range.get(), frequencyHz));
  const dip = nearestTo(inSight, markers[index] ?? targetHz) ?? minSwr;
  if (dip) moveMark(index, rounded(dip.frequencyHz));
}
