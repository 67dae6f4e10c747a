import { bisectLeft, range, sum } from "d3-array";
import { type Complex, absSquared, add, complex, inverse, scale, sub } from "../../rf/complex";
import { angularFrequency } from "../../rf/constants";
import type { Banks } from "../build-options";
import type { Network } from "../element";
import {
  SERIES_COIL,
  SHUNT_CAPACITOR,
  type Shape,
  directionOf,
  immittanceFor,
  leastReflecting,
  partOfValue,
} from "../lumped";
import type { MatchTask } from "../task";
import type { RelayState } from "./tuner";

/** Every value that a bank can switch in, rising, and for each the relays that do it, one to a bit. */
interface Steps {
  readonly values: Float64Array;
  readonly masks: readonly number[];
}

interface Bank extends Steps {
  readonly shape: Shape;
}

const knownSteps = new WeakMap<readonly number[], Steps>();

/** The state of least SWR: the same as trying them all would find. */
export function bestRelayState(banks: Banks, task: MatchTask): RelayState {
  const coils = { shape: SERIES_COIL, ...stepsOf(banks.henries) };
  const capacitors = { shape: SHUNT_CAPACITOR, ...stepsOf(banks.farads) };
  const atAntenna = bestPair(coils, capacitors, task);
  const atTransmitter = bestPair(capacitors, coils, task);
  return atAntenna.rhoSquared <= atTransmitter.rhoSquared
    ? { coils: bitsOf(atAntenna.first), capacitors: bitsOf(atAntenna.second), capacitorSide: "antenna" }
    : { coils: bitsOf(atTransmitter.second), capacitors: bitsOf(atTransmitter.first), capacitorSide: "transmitter" };
}

export function networkOfState({ henries, farads }: Banks, { coils, capacitors, capacitorSide }: RelayState): Network {
  const parts = [
    coils.length > 0 && partOfValue(SERIES_COIL, totalOf(henries, coils)),
    capacitors.length > 0 && partOfValue(SHUNT_CAPACITOR, totalOf(farads, capacitors)),
  ].filter((part) => part !== false);
  return capacitorSide === "antenna" ? parts : parts.reverse();
}

/**
 * `first` is the bank at the transmitter. For each step of the other, the reflection has one minimum and one maximum
 * over all amounts of the first, so its best step is next to that minimum or at an end.
 */
function bestPair(first: Bank, second: Bank, task: MatchTask): { first: number; second: number; rhoSquared: number } {
  const omega = angularFrequency(task.frequencyHz);
  const [perFirst, perSecond] = [first, second].map(({ shape }): Complex => scale(directionOf(shape, task), omega));
  const load = immittanceFor(second.shape, task.load);
  const matched = immittanceFor(first.shape, complex(task.referenceOhms));
  const pole = scale(matched, -1);
  const last = first.values.length - 1;
  let best = { first: 0, second: 0, rhoSquared: Infinity };

  for (let k = 0; k < second.values.length; k++) {
    const between = inverse(add(load, scale(perSecond, second.values[k])));
    const above = Math.min(last, bisectLeft(first.values, leastReflecting(between, perFirst, matched, pole)));
    for (const i of [0, Math.max(0, above - 1), above, last]) {
      const input = add(between, scale(perFirst, first.values[i]));
      const rhoSquared = absSquared(sub(input, matched)) / absSquared(sub(input, pole));
      if (rhoSquared < best.rhoSquared) best = { first: first.masks[i], second: second.masks[k], rhoSquared };
    }
  }
  return best;
}

function stepsOf(parts: readonly number[]): Steps {
  let steps = knownSteps.get(parts);
  if (!steps) {
    const totals = range(2 ** parts.length).map((mask) => totalOf(parts, bitsOf(mask)));
    const masks = range(totals.length).sort((a, b) => totals[a] - totals[b]);
    steps = { values: Float64Array.from(masks, (mask) => totals[mask]), masks };
    knownSteps.set(parts, steps);
  }
  return steps;
}

const bitsOf = (mask: number): number[] => range(32 - Math.clz32(mask)).filter((bit) => mask & (1 << bit));

const totalOf = (parts: readonly number[], chosen: readonly number[]): number => sum(chosen, (index) => parts[index]);
