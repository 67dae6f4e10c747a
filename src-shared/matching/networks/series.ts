import type { Design } from "../design";
import type { Lumped } from "../element";
import { matchBehindLine, ownStock } from "../lines";
import { SERIES_CAPACITOR, SERIES_COIL, partOfAmount } from "../lumped";
import type { MatchTask } from "../task";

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
