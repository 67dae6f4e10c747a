import type { Design } from "../design";
import { lineOfLength, matchBehindLine, ownStock, quarterWaveM } from "../lines";
import type { MatchTask } from "../task";

/** In quarter waves, from the length at which the stub does nothing to that at which it is a short circuit. */
const STUBS = [
  { id: "stub-open-short", type: "open-stub", title: "Open stub", quarters: [0, 1] },
  { id: "stub-open-long", type: "open-stub", title: "Long open stub", quarters: [2, 1] },
  { id: "stub-shorted-short", type: "shorted-stub", title: "Shorted stub", quarters: [1, 0] },
  { id: "stub-shorted-long", type: "shorted-stub", title: "Long shorted stub", quarters: [1, 2] },
] as const;

/** A line moves the load to g = 1, and a stub cancels the susceptance that is left. */
export function stubs(task: MatchTask): Design[] {
  const stock = ownStock(task);
  const quarterM = quarterWaveM(stock, task);
  return STUBS.flatMap(({ id, type, title, quarters }): Design[] => {
    const elements = matchBehindLine((size) => lineOfLength(stock, size * quarterM, type), quarters, stock, task);
    const merit = type === "open-stub" ? "easy to trim" : "drains static";
    return elements ? [{ kind: "stub", id, title, merit, elements }] : [];
  });
}
