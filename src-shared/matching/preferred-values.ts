import { least } from "d3-array";
import { swrThrough } from "./circuit";
import { type Element, type Network, isLumped, valueOf, withValue } from "./element";
import type { MatchTask } from "./task";

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

/** IEC 60063. */
export const PREFERRED_SERIES = { E12: E24.filter((_, i) => i % 2 === 0), E24 };

export type PreferredSeries = keyof typeof PREFERRED_SERIES;

/** Rounds each coil and capacitor up or down, whichever way leaves the least SWR: errors can cancel. */
export function snapped(network: Network, series: PreferredSeries, task: MatchTask): Network {
  const combinations = network.reduce<Element[][]>(
    (heads, element) => heads.flatMap((head) => choicesFor(element, series).map((choice) => [...head, choice])),
    [[]],
  );
  return least(combinations, (combination) => swrThrough(combination, task)) ?? network;
}

function choicesFor(element: Element, series: PreferredSeries): Element[] {
  if (!isLumped(element)) return [element];
  const value = valueOf(element);
  const decade = Math.floor(Math.log10(value));
  // Read from text, 47e-12 is the very number that a user would type.
  const values = [-2, -1, 0].flatMap((shift) => PREFERRED_SERIES[series].map((n) => Number(`${n}e${decade + shift}`)));
  const neighbours = [values.findLast((other) => other <= value), values.find((other) => other >= value)];
  return neighbours.map((neighbour) => withValue(element, neighbour ?? value));
}
