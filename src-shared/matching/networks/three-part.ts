import { sum } from "d3-array";
import { type Complex, abs } from "../../rf/complex";
import { formatNumber } from "../../rf/format";
import { impedanceOfNode, nodesOf, performanceOf } from "../circuit";
import type { Design } from "../design";
import { type Lumped, type Network, isLumped, valueOf } from "../element";
import { NO_TRIAL, searchEndPart, valueLimitsOf } from "../end-part-search";
import { type Shape, amountOf, immittanceFor, matchWithTwo } from "../lumped";
import type { Task } from "../task";
import type { PartLimits } from "../workshop";

/** A part that changes what it meets by less than this makes the network an L in disguise. */
const LEAST_EFFECT = 0.2;

// What a miss costs, in dB of loss: the limits come first, then the chosen Q.
const LIMIT_WEIGHT = 1e4;
const Q_WEIGHT = 100;
const IDLE_WEIGHT = 10;

/** The network of these three shapes that loses least, within the limits and with at least the chosen Q. */
export function threePartDesigns(name: Omit<Design, "elements">, shapes: readonly Shape[], task: Task): Design[] {
  const { network, cost } = searchEndPart(shapes[2], task, {}, (endPart, impedance) => {
    const pair = matchWithTwo(shapes[0], shapes[1], impedance, task);
    return pair ? { network: [...pair, endPart], cost: costOf([...pair, endPart], task) } : NO_TRIAL;
  });
  if (cost === Infinity) return [];
  const loadedQ = formatNumber(loadedQOf(impedancesBehind(network, task)), 2);
  return [{ ...name, merit: `Q ${loadedQ}, ${name.merit}`, elements: network }];
}

/** How far the parts lie outside the limits, on a log scale; zero inside. */
export function excessOver(limits: PartLimits, network: Network): number {
  return sum(network.filter(isLumped), (part) => {
    const [least, most] = valueLimitsOf(part, limits);
    return shortfall(valueOf(part), least) + shortfall(most, valueOf(part));
  });
}

function costOf(parts: readonly Lumped[], task: Task): number {
  const behind = impedancesBehind(parts, task);
  const excess = excessOver(task.limits, parts);
  const idleness = sum(parts, (part, i) =>
    shortfall(amountOf(part, task) / abs(immittanceFor(part, behind[i])), LEAST_EFFECT),
  );
  return (
    performanceOf(parts, task).lossDb +
    (excess > 0 ? LIMIT_WEIGHT * (1 + excess) : 0) +
    Q_WEIGHT * shortfall(loadedQOf(behind), task.loadedQ) +
    IDLE_WEIGHT * idleness
  );
}

const impedancesBehind = (network: Network, task: Task): Complex[] =>
  nodesOf(network, task.load, task).slice(1).map(impedanceOfNode);

/** The higher |X|/R of the two nodes between the parts. */
const loadedQOf = ([first, second]: readonly Complex[]): number =>
  Math.max(Math.abs(first.im / first.re), Math.abs(second.im / second.re));

const shortfall = (value: number, wanted: number): number => (value < wanted ? Math.log(wanted / value) : 0);
