import type { Design, Lumped } from "../element";
import { matchBehindLine, ownStock } from "../lines";
import { SERIES_CAPACITOR, SERIES_COIL, SHUNT_CAPACITOR, SHUNT_COIL, matchWithTwo, partOfAmount } from "../lumped";
import type { MatchTask } from "../task";

const PAIRS = [
  { id: "low-pass", title: "Low-pass L", merit: "filters harmonics", parts: [SERIES_COIL, SHUNT_CAPACITOR] },
  { id: "high-pass", title: "High-pass L", merit: "blocks lower bands", parts: [SERIES_CAPACITOR, SHUNT_COIL] },
  { id: "capacitors", title: "L of capacitors", merit: "no coil to wind", parts: [SERIES_CAPACITOR, SHUNT_CAPACITOR] },
  { id: "coils", title: "L of coils", merit: "drains static", parts: [SERIES_COIL, SHUNT_COIL] },
];

/** Every pair of a series and a shunt part, either way round, that matches. */
export function lNetworks(task: MatchTask): Design[] {
  return PAIRS.flatMap(({ id, title, merit, parts }) =>
    [parts, parts.toReversed()].flatMap(([first, second]): Design[] => {
      const elements = matchWithTwo(first, second, task.load, task);
      return elements ? [{ kind: "l", id: `l-${id}-${first.placement}-first`, title, merit, elements }] : [];
    }),
  );
}

const PARTS = [
  { name: "capacitor", shape: SERIES_CAPACITOR },
  { name: "coil", shape: SERIES_COIL },
];

/** Decades of reactance around the transmitter's impedance. */
const DECADES = [-4, 5] as const;

/** A line moves the load to r = 1, and one part cancels the reactance that is left. */
export function seriesParts(task: MatchTask): Design[] {
  const stock = ownStock(task);
  return PARTS.flatMap(({ name, shape }): Design[] => {
    const partOf = (decades: number): Lumped => partOfAmount(shape, task.referenceOhms * 10 ** decades, task);
    const elements = matchBehindLine(partOf, DECADES, stock, task);
    if (!elements) return [];
    const title = elements.length > 1 ? `Series ${name} and line` : `Series ${name}`;
    return [{ kind: "series", id: `series-${name}`, title, merit: "one part to adjust", elements }];
  });
}
