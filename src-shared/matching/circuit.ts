import { CABLE_TYPES, constantsOf, findCableType } from "../feedline/library";
import { type LineConstants, type Phasors, losslessLine, phasorsAlong, powerOf } from "../feedline/line";
import { type Complex, ONE, add, complex, div, inverse, mul, scale, tanh } from "../rf/complex";
import { angularFrequency } from "../rf/constants";
import { decibelsOf, swrOfImpedance } from "../rf/reflection";
import { type Element, type Line, type Lumped, type Network, isLumped } from "./element";
import type { MatchTask } from "./task";

/** What decides how a part behaves. */
export type Conditions = Pick<MatchTask, "frequencyHz" | "coilQ" | "capacitorQ">;

export interface Performance {
  readonly swr: number;
  /** Power into the network over power into the antenna: no mismatch loss is in it. */
  readonly lossDb: number;
}

export function constantsOfLine({ cable, z0Ohms, velocityFactor }: Line, frequencyHz: number): LineConstants {
  if (cable === undefined) return losslessLine(z0Ohms, velocityFactor, frequencyHz);
  // The search by alias is too slow for a solver's inner loop.
  return constantsOf(CABLE_TYPES.find(({ name }) => name === cable) ?? findCableType(cable), frequencyHz);
}

/** A coil loses ωL/Q in series, a capacitor ωC/Q in parallel. */
export function impedanceOfPart(part: Lumped, { frequencyHz, coilQ, capacitorQ }: Conditions): Complex {
  const omega = angularFrequency(frequencyHz);
  return part.type === "inductor"
    ? scale(complex(1 / coilQ, 1), omega * part.henries)
    : inverse(scale(complex(1 / capacitorQ, 1), omega * part.farads));
}

/** Y = tanh γl / Z0 when open, 1/(Z0·tanh γl) when shorted. */
function admittanceOfStub(stub: Line, frequencyHz: number): Complex {
  const { gamma, z0 } = constantsOfLine(stub, frequencyHz);
  const t = tanh(scale(gamma, stub.lengthM));
  return div(stub.type === "open-stub" ? t : inverse(t), z0);
}

/** V and I on an element's transmitter side, from those on its antenna side. */
export function phasorsBefore(element: Element, after: Phasors, conditions: Conditions): Phasors {
  const { volts, amps } = after;
  if (isLumped(element)) {
    const impedance = impedanceOfPart(element, conditions);
    return element.placement === "series"
      ? { volts: add(volts, mul(amps, impedance)), amps }
      : { volts, amps: add(amps, div(volts, impedance)) };
  }
  if (element.type === "transformer") {
    const turnsRatio = Math.sqrt(element.impedanceRatio);
    return { volts: scale(volts, 1 / turnsRatio), amps: scale(amps, turnsRatio) };
  }
  return element.type === "line"
    ? phasorsAlong(after, constantsOfLine(element, conditions.frequencyHz), element.lengthM)
    : { volts, amps: add(amps, mul(volts, admittanceOfStub(element, conditions.frequencyHz))) };
}

/** V and I before each element and at last at the load, which carries one ampere. */
export function nodesOf(network: Network, load: Complex, conditions: Conditions): Phasors[] {
  const nodes = [{ volts: load, amps: ONE }];
  for (let i = network.length - 1; i >= 0; i--)
    nodes.push(phasorsBefore(network[i], nodes[nodes.length - 1], conditions));
  return nodes.reverse();
}

export const impedanceOfNode = ({ volts, amps }: Phasors): Complex => div(volts, amps);

export function impedanceThrough(network: Network, load: Complex, conditions: Conditions): Complex {
  return impedanceOfNode(nodesOf(network, load, conditions)[0]);
}

export function performanceOf(network: Network, task: MatchTask): Performance {
  const nodes = nodesOf(network, task.load, task);
  return {
    swr: swrOfImpedance(impedanceOfNode(nodes[0]), task.referenceOhms),
    // Rounding can make a lossless network gain a little.
    lossDb: Math.max(0, decibelsOf(powerOf(nodes[0]) / powerOf(nodes[network.length]))),
  };
}

export const swrThrough = (network: Network, task: MatchTask): number =>
  swrOfImpedance(impedanceThrough(network, task.load, task), task.referenceOhms);
