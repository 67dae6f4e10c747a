import { computed } from "nanostores";
import type { AdviceState } from "#shared/api/trim";
import { reasonToWithhold } from "#shared/bench/view";
import { covers } from "#shared/rf/grid";
import { figuresAt } from "#shared/rf/interpolate";
import { $job, $view } from "../../state/bench";
import { topic } from "../../state/station";

// The station cannot say that the link to it is broken, so staleness is judged here too.
const $withheld = computed($view, (view) => view && reasonToWithhold(view));

export const $adviceState = computed([topic("advice"), $withheld], (advice, message): AdviceState =>
  message ? { problem: { code: "withheld", message } } : advice,
);

/** At the target. None where the sweep is old or raw, or does not reach it. */
export const $swr = computed([$view, $job, $withheld], (view, { targetHz }, withheld) =>
  view && !withheld && covers(view.sweep.frequencyHz, targetHz) ? figuresAt(view.sweep, targetHz).swr : undefined,
);
