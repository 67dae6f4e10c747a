import type { Design } from "../design";
import { SERIES_CAPACITOR, SERIES_COIL, SHUNT_CAPACITOR, SHUNT_COIL, matchWithTwo } from "../lumped";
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
