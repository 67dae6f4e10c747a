import { sum } from "d3-array";
import { Problem } from "../rf/problem";
import { type Lumped, type Network, isLumped, valueOf } from "./element";

/** The sizes of part that a T or a Π may use. What is left out has no limit. */
export interface PartLimits {
  readonly mostHenries?: number;
  readonly leastFarads?: number;
  readonly mostFarads?: number;
}

export function checkLimits({ leastFarads = 0, mostFarads = Infinity }: PartLimits): void {
  if (leastFarads > mostFarads) throw new Problem("bad-value", "The smallest capacitor is larger than the largest.");
}

export function valueLimitsOf({ type }: Pick<Lumped, "type">, limits: PartLimits): [least: number, most: number] {
  return type === "inductor"
    ? [0, limits.mostHenries ?? Infinity]
    : [limits.leastFarads ?? 0, limits.mostFarads ?? Infinity];
}

/** How far the parts lie outside the limits, on a log scale; zero inside. */
export function excessOver(limits: PartLimits, network: Network): number {
  return sum(network.filter(isLumped), (part) => {
    const [least, most] = valueLimitsOf(part, limits);
    return shortfall(valueOf(part), least) + shortfall(most, valueOf(part));
  });
}

/** How far a value lies below the one that is wanted, on a log scale; zero where it does not. */
export const shortfall = (value: number, wanted: number): number => (value < wanted ? Math.log(wanted / value) : 0);
