import { computed } from "nanostores";
import type { TrimJob } from "#shared/antenna/job";
import { targetsOf } from "#shared/antenna/steps";
import { adviceText } from "#shared/antenna/wording";
import { rangesAround } from "#shared/bench/plans";
import { type View, reasonToWithhold } from "#shared/bench/view";
import { covers } from "#shared/rf/grid";
import { figuresAt } from "#shared/rf/interpolate";
import { $bands, $job, $preferences, $view, changeJob } from "./bench";
import { sweepRanges } from "./choose-band";
import { topic } from "./station";

// The one assessment, as every view reads it.

export const $assessment = computed(topic("assessment"), (state) => state?.assessment);

// The station cannot say that the link to it is broken, so staleness is judged here.
const $unfit = computed($view, (view) => view && reasonToWithhold(view));

/** Why there is no advice to give, where there is none. */
export const $withheld = computed([topic("assessment"), topic("otherAntenna"), $unfit], (state, other, unfit) => {
  if (other && !other.isSetAside) return "No advice: this sweep looks like another antenna's.";
  return unfit ?? (!state?.assessment || state.isOutdated ? "Measuring…" : undefined);
});

/** The assessment, where advice may rest on it. */
export const $advised = computed([$assessment, $withheld], (assessment, withheld) =>
  withheld ? undefined : assessment,
);

export const $adviceText = computed(
  [$advised, $bands, $preferences],
  (assessment, bands, { units }) => assessment && adviceText(assessment.advice, assessment.antenna, bands, units),
);

/** At the target, with every sweep. */
export const $swr = computed([$view, $job], (view, { targetHz }) => view && trustedSwr(view, targetHz));

/** None where the sweep is old or raw, or does not reach the frequency. */
export function trustedSwr(view: View, frequencyHz: number): number | undefined {
  const isFit = !reasonToWithhold(view) && covers(view.sweep.frequencyHz, frequencyHz);
  return isFit ? figuresAt(view.sweep, frequencyHz).swr : undefined;
}

export const describeAntenna = (change: Partial<TrimJob>): void =>
  changeJob({ trim: { ...$job.get().trim, ...change } });

export function sweepWantedBands(): Promise<void> {
  const { trim, targetHz } = $job.get();
  return sweepRanges(rangesAround(targetsOf(trim, targetHz), $bands.get()));
}
