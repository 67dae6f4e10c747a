import { isDeepStrictEqual } from "node:util";
import { type ReadableAtom, atom } from "nanostores";
import { looksTheSame } from "#shared/antenna/settled";
import { targetsOf } from "#shared/antenna/steps";
import type { Sweeping } from "#shared/api/analyzer";
import type { AssessmentState } from "#shared/api/trim";
import { assess, inputOf } from "#shared/bench/assessment";
import type { Job } from "#shared/bench/job";
import type { Preferences } from "#shared/bench/preferences";
import type { View } from "#shared/bench/view";
import { bandsOf } from "#shared/rf/bands";
import type { Sweep } from "#shared/rf/sweep";
import type { Bench } from "./bench";

/** Beyond the noise, this much of Γ is a millimetre or two of wire. */
const STEADY = 0.002;

interface Inputs {
  readonly view: View;
  readonly job: Job;
  readonly preferences: Preferences;
}

/** Assesses the sweep on show, and leaves that standing for as long as only noise moves the sweep. */
export class AssessmentTracker {
  readonly $state = atom<AssessmentState>({});
  #assessed?: Inputs;
  #outdated?: Sweep;

  constructor(
    private readonly bench: Bench,
    private readonly $sweeping: ReadableAtom<Sweeping>,
  ) {
    for (const $input of [bench.$view, bench.$job, bench.$preferences, $sweeping])
      $input.subscribe(() => this.#follow());
  }

  /** The antenna is known to have changed since the sweep on show. */
  awaitNextSweep(): void {
    this.#outdated = this.bench.$view.get()?.sweep;
    this.#assessed = undefined;
    this.$state.set({ ...this.$state.get(), isOutdated: true });
  }

  #follow(): void {
    const { $view, $job, $preferences, $correction } = this.bench;
    const view = $view.get();
    if (!view || view.sweep === this.#outdated || $job.get().part) return;
    const [before, now] = [this.#assessed, { view, job: $job.get(), preferences: $preferences.get() }];
    // On hold the figures are exactly those of the sweep on show, as its report has them.
    const mayStand = this.$sweeping.get().mode !== "hold" || before?.view.sweep === view.sweep;
    if (before && mayStand && isSame(before, now)) return;
    this.#assessed = now;
    const { region, ownBands } = now.preferences;
    const input = inputOf(view, now.job, bandsOf(region, ownBands), $correction.get().feedline);
    const assessment = assess(input, before?.job === now.job ? this.$state.get().assessment : undefined);
    // The window has the steps' sweeps already.
    this.$state.set({ assessment: { ...assessment, antenna: { ...assessment.antenna, trials: [] } } });
  }
}

/** Without the messages, whose figures change with the noise. */
const doubtsOf = ({ warnings }: View): unknown => warnings.map(({ code, covered }) => [code, covered]);

function isSame(a: Inputs, b: Inputs): boolean {
  const [first, second] = [a.view.sweep, b.view.sweep];
  if (a.job !== b.job || a.preferences !== b.preferences || !a.view.shack !== !b.view.shack) return false;
  if (first.origin.correctedBy !== second.origin.correctedBy) return false;
  if (!isDeepStrictEqual(doubtsOf(a.view), doubtsOf(b.view))) return false;
  const { trim, targetHz } = a.job;
  // A file is read once, and has no noise to wait out.
  const isLive = a.view.kind === "live" && b.view.kind === "live";
  return (
    first === second ||
    (isLive && [targetHz, ...targetsOf(trim, targetHz)].every((hz) => looksTheSame(first, second, hz, STEADY)))
  );
}
