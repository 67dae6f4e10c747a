import { type Complex, abs } from "../rf/complex";
import { type PartLimits, valueLimitsOf } from "./build-options";
import { impedanceThrough } from "./circuit";
import type { Lumped, Network } from "./element";
import { type Shape, amountOf, directionOf, immittanceFor, partOfAmount, partOfValue } from "./lumped";
import type { MatchTask } from "./task";

const REFINEMENTS = 14;

export interface Candidate {
  readonly network: Network;
  readonly cost: number;
}

export const NO_CANDIDATE: Candidate = { network: [], cost: Infinity };

export const cheaper = (a: Candidate, b: Candidate): Candidate => (b.cost < a.cost ? b : a);

/**
 * Three parts leave one choice open. This tries the part at the antenna in all sizes that matter, and closes in on
 * the cheapest. `complete` adds the other two parts, for the impedance that they then meet.
 */
export function searchEndPart(
  shape: Shape,
  task: MatchTask,
  limits: PartLimits,
  complete: (endPart: Lumped, impedance: Complex) => Candidate,
): Candidate {
  const trialOf = (amount: number): Candidate => {
    const part = partOfAmount(shape, amount, task);
    return complete(part, impedanceThrough([part], task.load, task));
  };
  const amounts = amountsToTry(shape, task, limits);
  const trials = amounts.map(trialOf);
  let best = trials.reduce(cheaper);
  const index = trials.indexOf(best);
  let [low, at, high] = [amounts[index - 1] ?? amounts[index], amounts[index], amounts[index + 1] ?? amounts[index]];
  for (let round = 0; round < REFINEMENTS; round++) {
    const [below, above] = [(low + at) / 2, (at + high) / 2];
    const [lower, higher] = [trialOf(below), trialOf(above)];
    best = cheaper(cheaper(best, lower), higher);
    if (best === lower) [at, high] = [below, at];
    else if (best === higher) [low, at] = [at, above];
    else [low, high] = [below, above];
  }
  return best;
}

/** Even steps on a log scale, and finer ones around the amount that resonates the load, where all changes fast. */
function amountsToTry(shape: Shape, task: MatchTask, limits: PartLimits): number[] {
  const load = immittanceFor(shape, task.load);
  const reference = shape.placement === "series" ? task.referenceOhms : 1 / task.referenceOhms;
  const amounts = ladder(Math.min(abs(load), reference) / 10, Math.max(abs(load), reference) * 100, 1.6);

  const direction = directionOf(shape, task);
  const resonant = -load.im / direction.im;
  if (resonant > 0) {
    const offsets = ladder((load.re + resonant * direction.re) / 2, resonant / 2, 2);
    amounts.push(resonant, ...offsets.flatMap((offset) => [resonant - offset, resonant + offset]));
  }

  const [least, most] = valueLimitsOf(shape, limits)
    .map((value) => amountOf(partOfValue(shape, value), task))
    .sort((a, b) => a - b);
  const ends = [least, most].filter((amount) => amount > 0 && amount < Infinity);
  return [...ends, ...amounts.filter((amount) => amount > least && amount < most)].sort((a, b) => a - b);
}

function ladder(from: number, to: number, ratio: number): number[] {
  const rungs: number[] = [];
  for (let rung = from; rung < to; rung *= ratio) rungs.push(rung);
  return rungs;
}
