import { sum } from "d3-array";
import { type Complex, abs } from "../../rf/complex";
import { formatNumber } from "../../rf/format";
import { excessOver, shortfall } from "../build-options";
import { impedanceOfNode, nodesOf, performanceOf } from "../circuit";
import type { Design, Lumped, Network } from "../element";
import { NO_CANDIDATE, searchEndPart } from "../end-part-search";
import {
  SERIES_CAPACITOR,
  SERIES_COIL,
  SHUNT_CAPACITOR,
  SHUNT_COIL,
  type Shape,
  amountOf,
  immittanceFor,
  matchWithTwo,
} from "../lumped";
import type { MatchTask } from "../task";

/** A part that changes what it meets by less than this makes the network an L in disguise. */
const LEAST_EFFECT = 0.2;

// What a miss costs, in dB of loss: the limits come first, then the chosen Q.
const LIMIT_WEIGHT = 1e4;
const Q_WEIGHT = 100;
const IDLE_WEIGHT = 10;

/** The network of these three shapes that loses least, within the limits and with at least the chosen Q. */
function threePartDesigns(name: Omit<Design, "elements">, shapes: readonly Shape[], task: MatchTask): Design[] {
  const { network, cost } = searchEndPart(shapes[2], task, {}, (endPart, impedance) => {
    const pair = matchWithTwo(shapes[0], shapes[1], impedance, task);
    return pair ? { network: [...pair, endPart], cost: costOf([...pair, endPart], task) } : NO_CANDIDATE;
  });
  if (cost === Infinity) return [];
  const loadedQ = formatNumber(loadedQOf(impedancesBehind(network, task)), 2);
  return [{ ...name, merit: `Q ${loadedQ}, ${name.merit}`, elements: network }];
}

function costOf(parts: readonly Lumped[], task: MatchTask): number {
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

const impedancesBehind = (network: Network, task: MatchTask): Complex[] =>
  nodesOf(network, task.load, task).slice(1).map(impedanceOfNode);

/** The higher |X|/R of the two nodes between the parts. */
const loadedQOf = ([first, second]: readonly Complex[]): number =>
  Math.max(Math.abs(first.im / first.re), Math.abs(second.im / second.re));

export function tNetworks(task: MatchTask): Design[] {
  return [
    ...threePartDesigns(
      { kind: "t", id: "t-high-pass", title: "High-pass T", merit: "retunes to many loads" },
      [SERIES_CAPACITOR, SHUNT_COIL, SERIES_CAPACITOR],
      task,
    ),
    ...threePartDesigns(
      { kind: "t", id: "t-low-pass", title: "Low-pass T", merit: "filters harmonics" },
      [SERIES_COIL, SHUNT_CAPACITOR, SERIES_COIL],
      task,
    ),
  ];
}

export function piNetworks(task: MatchTask): Design[] {
  return [
    ...threePartDesigns(
      { kind: "pi", id: "pi-low-pass", title: "Low-pass Π", merit: "filters harmonics" },
      [SHUNT_CAPACITOR, SERIES_COIL, SHUNT_CAPACITOR],
      task,
    ),
    ...threePartDesigns(
      { kind: "pi", id: "pi-high-pass", title: "High-pass Π", merit: "drains static" },
      [SHUNT_COIL, SERIES_CAPACITOR, SHUNT_COIL],
      task,
    ),
  ];
}
