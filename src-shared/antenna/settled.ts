import { least } from "d3-array";
import type { Sweep } from "../rf/sweep";
import type { TrimJob } from "./job";
import { looksTheSame } from "./likeness";
import { apart } from "./neighbourhood";
import { type TunedPoint, hangsAlike, tunedPointNear } from "./reading";
import { thinned } from "./steps";
import { wireOf } from "./wire";

// The operator reads the advice, lowers the antenna, cuts, and raises it again, and may type the change at any point
// of that. So the sweep on show is seldom the one from before the change.

/** A wire sways by this much of Γ in a breeze. */
const SWAY = 0.015;
const SETTLING_MS = 1000;
const MOST_REMEMBERED = 32;

/** Two readings this close are of one and the same length. */
const SAME_TUNING = 5e-4;

/** A shift of less than this share of what the change should cause is drift. */
const LEAST_SHARE = 0.25;

/** A shift the wrong way is chosen only for want of a right one, so that the advice can point it out. */
const WRONG_WAY_HANDICAP = 10;

interface State {
  readonly sweep: Sweep;
  readonly reading: TunedPoint;
}

/** The sweeps at which an antenna has come to rest since the last step, oldest first. */
export class SettledSweeps {
  #sweeps: Sweep[] = [];
  #beforeLastStep: Sweep[] = [];
  #present?: { readonly first: Sweep; readonly sinceMs: number; isKept: boolean };

  /** A `deliberate` sweep, such as a single one or a file, counts without having to be repeated. */
  observe(sweep: Sweep, targetHz: number, nowMs: number, deliberate: boolean): void {
    if (!this.#present || !looksTheSame(this.#present.first, sweep, targetHz, SWAY)) {
      this.#present = { first: sweep, sinceMs: nowMs, isKept: false };
    }
    const isSettled = deliberate || this.#sweeps.length === 0 || nowMs - this.#present.sinceMs >= SETTLING_MS;
    if (this.#present.isKept || !isSettled) return;
    this.#present.isKept = true;
    this.#sweeps.push(thinned(sweep, targetHz));
    // The oldest stays: it is how the antenna hung when the work began.
    if (this.#sweeps.length > MOST_REMEMBERED) this.#sweeps.splice(1, 1);
  }

  /** The sweep from before a change that the operator reports now. `present` is left out if it is stale. */
  before(changeM: number, present: Sweep | undefined, job: TrimJob, targetHz: number): Sweep | undefined {
    const stateOf = (sweep?: Sweep): State | undefined => {
      const reading = sweep && tunedPointNear(sweep, targetHz, job.antenna, "swr");
      return reading && { sweep, reading };
    };
    const [now, previous] = [present, job.steps.at(-1)?.before].map(stateOf);
    const seen = this.#sweeps
      .flatMap((sweep) => stateOf(sweep) ?? [])
      .filter(({ reading }) => !previous || apart(reading.frequencyHz, previous.reading.frequencyHz) > SAME_TUNING);
    if (seen.length === 0) return present ?? this.#sweeps.at(-1);

    const aloft = previous ?? (now && hasComeBack(seen, now) ? now : seen[0]);
    const alike = seen.filter(({ reading }) => hangsAlike(reading, aloft.reading));
    const candidates = alike.length > 0 ? alike : seen;
    const latest = candidates[candidates.length - 1];
    if (!now || !hangsAlike(now.reading, latest.reading)) return latest.sweep;
    const expectedShift = -changeM / wireOf(now.sweep, now.reading, job).lengthM;
    return (bestExplanation(candidates, now, expectedShift) ?? now).sweep;
  }

  startStep(): void {
    this.#beforeLastStep = this.#sweeps;
    this.#sweeps = [];
    this.#present = undefined;
  }

  undoStep(): void {
    this.#sweeps = [...this.#beforeLastStep, ...this.#sweeps];
    this.#beforeLastStep = [];
  }
}

/** Whether the antenna hung as it does now, then otherwise, and now so again. */
function hasComeBack(seen: readonly State[], now: State): boolean {
  const isAlike = ({ reading }: State): boolean => hangsAlike(reading, now.reading);
  const first = seen.findIndex(isAlike);
  return first >= 0 && !seen.slice(first).every(isAlike);
}

/** The state from which the change leads to the present one; none if the change has yet to be made. */
function bestExplanation(candidates: readonly State[], now: State, expectedShift: number): State | undefined {
  const shareOf = ({ reading }: State): number =>
    Math.log(now.reading.frequencyHz / reading.frequencyHz) / expectedShift;
  return least(
    candidates.filter((state) => Math.abs(shareOf(state)) > LEAST_SHARE),
    (state) => apart(Math.abs(shareOf(state)), 1) + (shareOf(state) < 0 ? WRONG_WAY_HANDICAP : 0),
  );
}
