import { atom } from "nanostores";
import { advise } from "#shared/antenna/advise";
import { widened } from "#shared/antenna/beyond";
import type { TrimJob } from "#shared/antenna/job";
import { looksTheSame } from "#shared/antenna/likeness";
import { simulatedChangeM, stepsOn } from "#shared/antenna/steps";
import type { AdviceState } from "#shared/api/trim";
import type { Preferences } from "#shared/bench/preferences";
import { reasonToWithhold } from "#shared/bench/view";
import { bandsOf } from "#shared/rf/bands";
import { attempt, warningOf } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import type { Bench } from "./bench";

/** Beyond the noise, this much of Γ is a millimetre or two of wire. */
const STEADY = 0.002;

/** The refusals that a wider sweep may overturn. */
const WORTH_WIDENING = ["outside-sweep", "open-feed", "shorted-feed", "dead-feed"];

interface AdviceInputs {
  readonly sweep: Sweep;
  readonly targetHz: number;
  readonly trim: TrimJob;
  readonly preferences: Preferences;
}

/** Follows the bench with trim advice, and leaves that standing for as long as only noise moves the sweep. */
export class AdviceTracker {
  readonly $advice = atom<AdviceState>({});
  #answered?: AdviceInputs;
  #outdated?: Sweep;

  constructor(private readonly bench: Bench) {
    for (const $input of [bench.$view, bench.$job, bench.$preferences]) $input.subscribe(() => this.#follow());
  }

  /** The antenna is known to have changed since the sweep on show. */
  awaitNextSweep(): void {
    this.#outdated = this.bench.$view.get()?.sweep;
    this.#follow();
  }

  #follow(): void {
    const view = this.bench.$view.get();
    if (!view || view.sweep === this.#outdated) return this.#withhold("Measuring…");
    const reason = reasonToWithhold(view);
    if (reason) return this.#withhold(reason);
    const { targetHz, trim } = this.bench.$job.get();
    const present = { sweep: view.sweep, targetHz, trim, preferences: this.bench.$preferences.get() };
    if (this.#answered && isSameInput(this.#answered, present)) return;
    this.#answered = present;
    this.$advice.set(adviceOn(present));
  }

  #withhold(message: string): void {
    this.#answered = undefined;
    if (this.$advice.get().problem?.message !== message) this.$advice.set({ problem: { code: "withheld", message } });
  }
}

function isSameInput(a: AdviceInputs, b: AdviceInputs): boolean {
  const isSameQuestion = a.targetHz === b.targetHz && a.trim === b.trim && a.preferences === b.preferences;
  return isSameQuestion && looksTheSame(a.sweep, b.sweep, a.targetHz, STEADY);
}

function adviceOn({ sweep, targetHz, trim, preferences: { region, ownBands, units } }: AdviceInputs): AdviceState {
  const { simulated } = sweep.origin;
  // Cuts that were made in the demo have not touched the real wire.
  const lengthM = simulated ? trim.lengthM : trim.lengthM && trim.lengthM - simulatedChangeM(trim);
  const job = { ...trim, lengthM, steps: stepsOn(trim, simulated) };
  const { value, problem } = attempt(() => advise({ sweep, targetHz, job, bands: bandsOf(region, ownBands), units }));
  if (!problem) return { advice: value, widerRange: value.widerRange };
  const widerRange = WORTH_WIDENING.includes(problem.code) ? widened(sweep, targetHz) : undefined;
  return { problem: warningOf(problem), widerRange };
}
