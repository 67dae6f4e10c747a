import { minIndex, range, sum } from "d3-array";
import { type Band, bandNameAt } from "../rf/bands";
import type { Dip } from "../rf/dips";
import { type Units, capitalised, formatLength } from "../rf/format";
import { Problem } from "../rf/problem";
import { type Sweep, forwardOnly, pick } from "../rf/sweep";
import { ANTENNA_TYPES, type Antenna, type Trial, hasWirePerBand } from "./antenna";
import { dipNear } from "./dip";
import type { TrimJob, TrimStep, WantedBand } from "./job";
import { apart } from "./neighbourhood";
import { partFor } from "./remarks";

// From the stored antenna to the one that is assessed, and the steps that change its lengths.

/** Steps travel and are saved with the job, so their sweeps are kept to this many points for each band. */
const MOST_POINTS = 401;
const KEPT_SPAN = 1.5;

export const targetsOf = ({ bands }: TrimJob, targetHz: number): number[] =>
  bands?.length ? bands.map((band) => band.targetHz) : [targetHz];

/** The bands that have a wire of their own; none where one wire serves all. */
export const wiresOf = ({ antenna, bands = [] }: TrimJob): readonly WantedBand[] =>
  hasWirePerBand(antenna) ? bands : [];

/** The place among `wiresOf` of the wire that a step changed; −1 where its band is no longer wanted. */
function wireIndex(job: TrimJob, { wireHz }: Pick<TrimStep, "wireHz">): number {
  const wires = wiresOf(job);
  if (wires.length === 0 || wireHz === undefined) return wires.length < 2 ? 0 : -1;
  const index = minIndex(wires, ({ targetHz }) => apart(targetHz, wireHz));
  return apart(wires[index].targetHz, wireHz) < Math.log(1.15) ? index : -1;
}

/** The steps that were made on the demo's antenna, or else those made on a real one. */
export function stepsOn(job: TrimJob, simulated = false): TrimJob["steps"] {
  return job.steps.filter(({ before }) => (before.origin.simulated ?? false) === simulated);
}

export function antennaOf(job: TrimJob, targetHz: number, simulated = false): Antenna {
  const wires = wiresOf(job);
  // Cuts that were made in the demo have not touched a real wire.
  const undoneM = simulated ? 0 : sum(stepsOn(job, true), ({ changeM }) => changeM);
  const lengthsM = wires.length > 0 ? wires.map(({ lengthM }) => lengthM) : [job.lengthM && job.lengthM - undoneM];
  const trials: Trial[] = [];
  for (const step of stepsOn(job, simulated).filter((made) => wireIndex(job, made) >= 0)) {
    // Several wires may be changed between two sweeps.
    const isJoint = wires.length > 1 && trials.at(-1)?.before.re.every((re, i) => re === step.before.re[i]);
    const earlier = isJoint ? trials.pop()?.changesM : undefined;
    const changesM = lengthsM.map((_, j) => (earlier?.[j] ?? 0) + (j === wireIndex(job, step) ? step.changeM : 0));
    trials.push({ changesM, before: step.before });
  }
  return {
    type: job.antenna,
    targetsHz: targetsOf(job, targetHz),
    lengthsM,
    radials: job.radials,
    aim: job.aim,
    trials,
  };
}

/** A small copy of a sweep that still shows the dips near the targets. */
export function nearTargets(whole: Sweep, targetsHz: readonly number[]): Sweep {
  const { s21: _, ...sweep } = forwardOnly(whole);
  const most = MOST_POINTS * targetsHz.length;
  const isNear = (i: number): boolean => targetsHz.some((hz) => apart(sweep.frequencyHz[i], hz) < Math.log(KEPT_SPAN));
  const near = range(sweep.re.length).filter((i) => sweep.re.length <= most || isNear(i));
  const indices = near.length > 0 ? near : range(sweep.re.length);
  return pick(
    sweep,
    indices.filter((_, i) => i % Math.ceil(indices.length / most) === 0),
  );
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

export const withStep = (job: TrimJob, step: TrimStep): TrimJob => ({
  ...withLengthChanged(job, step, step.changeM),
  steps: [...job.steps, step],
});

export function withoutLastStep(job: TrimJob): TrimJob {
  const step = job.steps.at(-1);
  return step ? { ...withLengthChanged(job, step, -step.changeM), steps: job.steps.slice(0, -1) } : job;
}

function withLengthChanged(job: TrimJob, step: TrimStep, changeM: number): TrimJob {
  const changed = (lengthM?: number): number | undefined =>
    lengthM && lengthM + changeM > 0 ? lengthM + changeM : undefined;
  if (wiresOf(job).length === 0) return { ...job, lengthM: changed(job.lengthM) };
  const index = wireIndex(job, step);
  return {
    ...job,
    bands: wiresOf(job).map((wire, j) => (j === index ? { ...wire, lengthM: changed(wire.lengthM) } : wire)),
  };
}

interface DescribedStep {
  /** "Each leg 35 cm shorter" */
  readonly change: string;
  /** The dip before it. */
  readonly from?: Dip;
}

/** Oldest first. */
export function describeSteps(job: TrimJob, targetHz: number, bands: readonly Band[], units: Units): DescribedStep[] {
  const antenna = antennaOf(job, targetHz);
  const { parts } = ANTENNA_TYPES[job.antenna ?? "dipole"];
  return job.steps.map(({ changeM, wireHz = antenna.targetsHz[0], before }) => {
    const part = parts > 1 ? partFor(antenna, wireHz, (hz) => bandNameAt(bands, hz)) : "";
    const change = `${part} ${formatLength(Math.abs(changeM) / parts, units)} ${changeM < 0 ? "shorter" : "longer"}`;
    return { change: capitalised(change.trim()), from: dipNear(before, wireHz) };
  });
}
