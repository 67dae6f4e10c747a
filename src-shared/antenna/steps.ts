import { range, sum } from "d3-array";
import { type Units, formatLength } from "../rf/format";
import { Problem } from "../rf/problem";
import { type Sweep, pick } from "../rf/sweep";
import { ANTENNAS } from "./antennas";
import type { TrimJob } from "./job";
import { pointsNear } from "./neighbourhood";
import { tunedPointNear } from "./reading";

/** Steps travel and are saved with the job, so their sweeps are kept small. */
const MOST_POINTS = 401;
const KEPT_SPAN = 1.5;

/** A small copy of a sweep, in even steps, that still shows the resonance near the target. */
export function thinned(sweep: Sweep, targetHz: number): Sweep {
  const { s21: _, ...near } = sweep.re.length > MOST_POINTS ? pointsNear(sweep, targetHz, KEPT_SPAN) : sweep;
  return pick(near, range(0, near.re.length, Math.ceil(near.re.length / MOST_POINTS)));
}

/** Refuses what cannot have been meant. `lengthM` is the wire's, be it given or assumed. */
export function checkChange(changeM: number, lengthM: number | undefined, units: Units): void {
  if (changeM === 0) throw new Problem("same-length", "A change of nothing is no step. Enter how much it was.");
  if (lengthM === undefined || Math.abs(changeM) < lengthM / 2) return;
  throw new Problem(
    "bad-value",
    `${formatLength(Math.abs(changeM), units)} in all is too large a change to ${formatLength(lengthM, units)} of wire. ` +
      "Check the unit.",
  );
}

export function withStep(job: TrimJob, changeM: number, before: Sweep): TrimJob {
  return { ...job, lengthM: job.lengthM && job.lengthM + changeM, steps: [...job.steps, { changeM, before }] };
}

export function withoutLastStep(job: TrimJob): TrimJob {
  const lengthM = job.lengthM && job.lengthM - (job.steps.at(-1)?.changeM ?? 0);
  return { ...job, lengthM: lengthM && lengthM > 0 ? lengthM : undefined, steps: job.steps.slice(0, -1) };
}

/** The steps that were made on the demo's antenna, or else those made on a real one. */
export function stepsOn(job: TrimJob, simulated = false): TrimJob["steps"] {
  return job.steps.filter(({ before }) => (before.origin.simulated ?? false) === simulated);
}

export const simulatedChangeM = (job: TrimJob): number => sum(stepsOn(job, true), ({ changeM }) => changeM);

/** "Each leg 35 cm shorter" */
export function describeChange(changeM: number, { antenna }: TrimJob, units: Units): string {
  const { parts } = ANTENNAS[antenna];
  const amount = `${formatLength(Math.abs(changeM) / parts, units)} ${changeM < 0 ? "shorter" : "longer"}`;
  return parts > 1 ? `Each leg ${amount}` : amount;
}

interface DescribedStep {
  readonly change: string;
  /** Where the antenna was tuned before it. */
  readonly fromHz?: number;
}

/** Oldest first. */
export function describeSteps(job: TrimJob, targetHz: number, units: Units): DescribedStep[] {
  return job.steps.map(({ changeM, before }) => ({
    change: describeChange(changeM, job, units),
    fromHz: tunedPointNear(before, targetHz, job.antenna, job.aim)?.frequencyHz,
  }));
}
