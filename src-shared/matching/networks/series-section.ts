import { least, sum } from "d3-array";
import type { Design } from "../design";
import { type Network, valueOf } from "../element";
import { STOCK_OHMS, lineOfLength, isNear, matchBehindLine, ownStock, quarterWaveM, stockOf } from "../lines";
import type { MatchTask } from "../task";

/** A section of another impedance, let into the feedline: of the user's cable, or of the handiest that will do. */
export function seriesSections(task: MatchTask): Design[] {
  const choices = [ownStock(task).z0Ohms, ...STOCK_OHMS].filter((ohms) => !isNear(ohms, task.referenceOhms));
  for (const ohms of choices) {
    const elements = shortestWith(ohms, task);
    if (!elements) continue;
    return [{ kind: "series-section", id: "series-section", title: "Series section", merit: "cable only", elements }];
  }
  return [];
}

/** A section mismatches most at a quarter wave, so there is one answer on either side of that. */
function shortestWith(sectionOhms: number, task: MatchTask): Network | undefined {
  const [section, feedline] = [stockOf(sectionOhms, task), stockOf(task.referenceOhms, task)];
  const quarterM = quarterWaveM(section, task);
  const networks = [0, 2]
    .map((idle) => matchBehindLine((size) => lineOfLength(section, size * quarterM), [idle, 1], feedline, task))
    .filter((network) => network !== undefined);
  return least(networks, (network) => sum(network, valueOf));
}
