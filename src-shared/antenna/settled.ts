import { least, range } from "d3-array";
import { nearestIndex, sameGrid } from "../rf/grid";
import { type Sweep, pick } from "../rf/sweep";
import { type AntennaDip, earlierDipNear, hangsAlike } from "./dip";
import type { TrimStep } from "./job";
import { apart, pointsNear, scatterOf } from "./neighbourhood";
import { nearTargets } from "./steps";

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
  readonly dip: AntennaDip;
}

/** The sweeps at which an antenna has come to rest since the last step, oldest first. */
export class SettledSweeps {
  #sweeps: Sweep[] = [];
  #beforeLastStep: Sweep[] = [];
  #present?: { readonly first: Sweep; readonly sinceMs: number; isKept: boolean };

  /** A `deliberate` sweep, such as a single one or a file, counts without having to be repeated. */
  observe(sweep: Sweep, targetsHz: readonly number[], nowMs: number, deliberate: boolean): void {
    const first = this.#present?.first;
    if (!this.#present || !targetsHz.every((hz) => first && looksTheSame(first, sweep, hz, SWAY))) {
      this.#present = { first: sweep, sinceMs: nowMs, isKept: false };
    }
    const isSettled = deliberate || this.#sweeps.length === 0 || nowMs - this.#present.sinceMs >= SETTLING_MS;
    if (this.#present.isKept || !isSettled) return;
    this.#present.isKept = true;
    this.#sweeps.push(nearTargets(sweep, targetsHz));
    // The oldest stays: it is how the antenna hung when the work began.
    if (this.#sweeps.length > MOST_REMEMBERED) this.#sweeps.splice(1, 1);
  }

  /**
   * The sweep from before a change that the operator reports now, which should move the dip near `targetHz` by
   * `expectedShift`. `present` is left out if it is stale.
   */
  before(
    expectedShift: number,
    targetHz: number,
    present?: Sweep,
    lastStep?: TrimStep,
    wireHz?: number,
  ): Sweep | undefined {
    const stateOf = (sweep?: Sweep): State | undefined => {
      const dip = sweep && earlierDipNear(sweep, targetHz);
      return dip && { sweep, dip };
    };
    const [now, previous] = [present, lastStep?.before].map(stateOf);
    const since = this.#sweeps.flatMap((sweep) => stateOf(sweep) ?? []);
    // Another wire may have been changed in the same go as the last step's.
    const seen =
      previous && lastStep?.wireHz !== wireHz
        ? [previous, ...since]
        : since.filter(({ dip }) => !previous || apart(dip.frequencyHz, previous.dip.frequencyHz) > SAME_TUNING);
    if (seen.length === 0) return present ?? this.#sweeps.at(-1);

    const aloft = previous ?? (now && hasComeBack(seen, now) ? now : seen[0]);
    const alike = seen.filter(({ dip }) => hangsAlike(dip, aloft.dip));
    const candidates = alike.length > 0 ? alike : seen;
    const latest = candidates[candidates.length - 1];
    if (!now || !hangsAlike(now.dip, latest.dip)) return latest.sweep;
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
  const isAlike = ({ dip }: State): boolean => hangsAlike(dip, now.dip);
  const first = seen.findIndex(isAlike);
  return first >= 0 && !seen.slice(first).every(isAlike);
}

/** The state from which the change leads to the present one; none if the change has yet to be made. */
function bestExplanation(candidates: readonly State[], now: State, expectedShift: number): State | undefined {
  const shareOf = ({ dip }: State): number => Math.log(now.dip.frequencyHz / dip.frequencyHz) / expectedShift;
  return least(
    candidates.filter((state) => Math.abs(shareOf(state)) > LEAST_SHARE),
    (state) => apart(Math.abs(shareOf(state)), 1) + (shareOf(state) < 0 ? WRONG_WAY_HANDICAP : 0),
  );
}

/** Single points show a narrow change, and sums of this many a slight one. */
const BLOCK = 16;

/** Five σ of the difference between two noisy readings. */
const CHANCE = 5 * Math.SQRT2;

const ROUNDING_HZ = 1;
const LEAST_SHARED = 0.6;

/** Whether two sweeps differ around a frequency by no more than noise and `slack`, in Γ. */
export function looksTheSame(first: Sweep, second: Sweep, nearHz: number, slack: number): boolean {
  const shared = atSharedFrequencies(first, second);
  if (!shared) return false;
  const [a, b] = shared.map((sweep) => pointsNear(sweep, nearHz));
  const noise = CHANCE * scatterOf(a);
  const [pointLimit, blockLimit] = [slack + noise, BLOCK * slack + Math.sqrt(BLOCK) * noise];
  let [sumRe, sumIm] = [0, 0];
  for (let i = 0; i < a.re.length; i++) {
    const re = a.re[i] - b.re[i];
    const im = a.im[i] - b.im[i];
    sumRe = i % BLOCK === 0 ? re : sumRe + re;
    sumIm = i % BLOCK === 0 ? im : sumIm + im;
    if (re * re + im * im > pointLimit ** 2 || sumRe * sumRe + sumIm * sumIm > blockLimit ** 2) return false;
  }
  return true;
}

/** Two refining sweeps of one plan share their first pass, and most of the rest. Sweeps of two plans share less. */
function atSharedFrequencies(first: Sweep, second: Sweep): Sweep[] | undefined {
  const [gridA, gridB] = [first.frequencyHz, second.frequencyHz];
  if (sameGrid(gridA, gridB)) return [first, second];
  if (gridA[0] !== gridB[0] || gridA.at(-1) !== gridB.at(-1)) return undefined;
  const twinOf = (i: number): number => nearestIndex(gridB, gridA[i]);
  const shared = range(gridA.length).filter((i) => Math.abs(gridB[twinOf(i)] - gridA[i]) <= ROUNDING_HZ);
  const isOnePlan = shared.length > LEAST_SHARED * Math.max(gridA.length, gridB.length);
  return isOnePlan ? [pick(first, shared), pick(second, shared.map(twinOf))] : undefined;
}
