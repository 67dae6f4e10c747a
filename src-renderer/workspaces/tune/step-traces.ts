import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { Trace } from "#shared/plot/plot";
import { swrTrace } from "#shared/plot/sweep-plots";
import { $job } from "../../state/bench";

/** Newest first. Older steps are not drawn. */
const OPACITIES = [0.75, 0.5, 0.32, 0.2];

const $traces = computed($job, ({ trim }) =>
  trim.steps
    .toReversed()
    .slice(0, OPACITIES.length)
    .map(({ before }, age) =>
      swrTrace(before, { name: age === 0 ? "Before trimming" : "", color: "grey", opacity: OPACITIES[age] }),
    ),
);

/** The SWR before each trim step, fading with age. */
export function useStepTraces(): readonly Trace[] {
  return useStore($traces);
}
