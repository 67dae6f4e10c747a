import { sum } from "d3-array";
import { Problem } from "../rf/problem";
import { type Lumped, type Network, isLumped, valueOf } from "./element";

/** What a network is built from, and the power that it has to stand. */
export interface BuildOptions {
  readonly powerW: number;
  readonly coilQ: number;
  readonly capacitorQ: number;
  /** The least loaded Q of a T or a Π. More filters better, and loses more. */
  readonly loadedQ: number;
  readonly limits: PartLimits;
  /** The library cable that lines and stubs are cut from. Without one they are lossless. */
  readonly cable?: string;
  /** Of every line that is not cut from `cable`. */
  readonly velocityFactor: number;
}

export const DEFAULT_BUILD_OPTIONS: BuildOptions = {
  powerW: 100,
  coilQ: 200,
  capacitorQ: 1000,
  loadedQ: 3,
  limits: {},
  velocityFactor: 0.66,
};

/** The switched parts of a relay tuner: coils in series, capacitors to ground. */
export interface Banks {
  readonly henries: readonly number[];
  readonly farads: readonly number[];
  /** Of the capacitors. */
  readonly ratedVolts?: number;
}

/** Each relay doubles the states to search. */
export const MOST_RELAYS_PER_BANK = 10;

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
