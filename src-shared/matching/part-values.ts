import { least } from "d3-array";
import { METRES_PER_FOOT } from "../rf/constants";
import type { Units } from "../rf/format";
import { parseLength, parseNumber, parseSi } from "../rf/parse";
import { Problem } from "../rf/problem";
import { MOST_RELAYS_PER_BANK } from "./build-options";
import { swrThrough } from "./circuit";
import { type Element, type Network, isLine, isLumped, valueOf, withValue } from "./element";
import type { MatchTask } from "./task";

/** `4.7u`, `220 nH`; a bare number is microhenries. */
export const parseHenries = (text: string): number => aboveZero(parseSi(text, "H", 1e-6), text);

/** `470p`, `1.2 nF`; a bare number is picofarads. */
export const parseFarads = (text: string): number => aboveZero(parseSi(text, "F", 1e-12), text);

/** `0.1,0.22,0.45`, or with spaces or semicolons between the values, which may then have decimal commas. */
export function parseBank(text: string, parsePart: (text: string) => number): number[] {
  const joined = text.trim().replace(/\s+(?=\p{L})/gu, "");
  const commasSeparate = joined.includes(".") || !/[\s;]/.test(joined);
  const words = joined.split(commasSeparate ? /[\s;,]+/ : /,?[\s;]+/).filter(Boolean);
  if (words.length >= 1 && words.length <= MOST_RELAYS_PER_BANK) return words.map(parsePart);
  throw new Problem("bad-value", `A bank has from 1 to ${MOST_RELAYS_PER_BANK} parts, not ${words.length}.`);
}

/** A new value for this element: henries, farads, a length, or a ratio such as `1:49`, `4:1` or `9`. */
export function parseValue(element: Element, text: string, units: Units): number {
  if (isLine(element)) return aboveZero(parseLength(text, units === "metric" ? 1 : METRES_PER_FOOT), text);
  if (element.type !== "transformer") return element.type === "inductor" ? parseHenries(text) : parseFarads(text);
  const [, transmitterSide = "1", antennaSide] = /^(?:(.*):)?(.*)$/s.exec(text) ?? [];
  return aboveZero(parseNumber(antennaSide), text) / aboveZero(parseNumber(transmitterSide), text);
}

function aboveZero(value: number, text: string): number {
  if (value > 0) return value;
  throw new Problem("bad-value", `A part's value must be above zero, not "${text}".`);
}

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
