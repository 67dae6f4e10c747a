import { atom, computed } from "nanostores";
import { type AxisRange, axisRangeOf } from "#shared/plot/axes";
import { stretchWithin } from "#shared/rf/grid";
import { spanOf } from "#shared/rf/plan";
import { type FrequencyRange, type Sweep, continued, slice } from "#shared/rf/sweep";
import { $view } from "./bench";
import { topic } from "./station";
import { restorableAtom } from "./work-in-progress";

export const $zoom = atom<FrequencyRange | undefined>();

/** A trace to compare with. */
export const $held = restorableAtom<Sweep | undefined>("heldTrace", undefined);

/** What the charts draw: the sweep on show, and over it as much of a long sweep as has arrived. */
export const $drawn = computed([$view, topic("arriving")], (view, arriving) => {
  const start = arriving?.sweep;
  return start && view?.kind === "live" && !view.stale ? continued(start, view.sweep) : (start ?? view?.sweep);
});

/** What is in sight and a point to each side, so that the scale suits the zoom. */
export const $inSight = computed([$drawn, $zoom], (sweep, zoom) => {
  if (!sweep || !zoom) return sweep;
  const { from, to } = stretchWithin(sweep.frequencyHz, zoom);
  return slice(sweep, { from: Math.max(0, from - 1), to: to + 1 });
});

/** Changes when the charts are about something else, and not with every sweep. */
const $subject = computed([$view, topic("plan"), topic("link"), topic("arriving")], (view, plan, link, arriving) => {
  const isLive = !view || arriving?.sweep || (view.kind === "live" && link?.analyzer);
  return JSON.stringify(
    isLive
      ? plan && { ...spanOf(plan), logarithmic: plan.logarithmic }
      : { ...axisRangeOf(view.sweep), name: view.name },
  );
});

export const $fullRange = computed($subject, (subject) => JSON.parse(subject) as AxisRange);

/** The user's choice for the sweep on show. Without one, the axis is spaced as the points are. */
export const $logarithmic = atom<boolean | undefined>();

export const $range = computed([$zoom, $fullRange, $logarithmic], (zoom, full, logarithmic): AxisRange => ({
  ...(zoom ?? full),
  logarithmic: logarithmic ?? full.logarithmic,
}));

$subject.listen(() => {
  $zoom.set(undefined);
  $logarithmic.set(undefined);
});
