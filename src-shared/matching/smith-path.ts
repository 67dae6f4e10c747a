import type { Color, SmithTrace } from "../plot/plot";
import { type Complex, abs, add, inverse, scale, sub } from "../rf/complex";
import { reflectionOf } from "../rf/reflection";
import { columnOf } from "../rf/sweep";
import { impedanceOfNode, impedanceThrough, nodesOf } from "./circuit";
import type { Element, Network } from "./element";
import type { MatchTask } from "./task";
import { labelsOf, nameOf } from "./wording";

const PART_COLORS: readonly Color[] = ["orange", "green", "purple"];

/** In Γ: short enough for an arc to look round. */
const LONGEST_CHORD = 0.03;
const [FEWEST_HALVINGS, MOST_HALVINGS] = [4, 20];

/** The schematic uses the same colours, so that each arc can be told to its part. */
export const colorOfPart = (index: number): Color => PART_COLORS[index % PART_COLORS.length];

/** For each element, the arc along which it moves the load. */
export function smithPathOf(network: Network, task: MatchTask): SmithTrace[] {
  const impedances = nodesOf(network, task.load, task).map(impedanceOfNode);
  return labelsOf(network).map((label, i) => {
    const partWay = pathOf(network[i], impedances[i + 1], impedances[i], task);
    const points = sampled((share) => reflectionOf(partWay(share), task.referenceOhms));
    return {
      name: `${label}, ${nameOf(network[i])}`,
      color: colorOfPart(i),
      ...columnOf(points.length, (k) => points[k]),
    };
  });
}

/** The impedance after a share of the element. */
function pathOf(element: Element, from: Complex, to: Complex, task: MatchTask): (share: number) => Complex {
  const between = (a: Complex, b: Complex, share: number): Complex => add(a, scale(sub(b, a), share));
  if (element.type === "line") {
    return (share) => impedanceThrough([{ ...element, lengthM: share * element.lengthM }], from, task);
  }
  const isInSeries = element.type === "transformer" || ("placement" in element && element.placement === "series");
  return isInSeries
    ? (share) => between(from, to, share)
    : (share) => inverse(between(inverse(from), inverse(to), share));
}

/** Equal shares crowd at the rim and leap across the centre, so steps are halved until they are short. */
function sampled(pointAt: (share: number) => Complex): Complex[] {
  const points = [pointAt(0)];
  const extend = (from: number, to: number, halvings: number): void => {
    const end = pointAt(to);
    const isShort = halvings >= FEWEST_HALVINGS && !(abs(sub(end, points[points.length - 1])) > LONGEST_CHORD);
    if (isShort || halvings === MOST_HALVINGS) {
      points.push(end);
      return;
    }
    extend(from, (from + to) / 2, halvings + 1);
    extend((from + to) / 2, to, halvings + 1);
  };
  extend(0, 1, 0);
  return points;
}
