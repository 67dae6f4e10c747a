import { least, sum } from "d3-array";
import { complex } from "../../rf/complex";
import { impedanceThrough } from "../circuit";
import { type Design, type Network, valueOf } from "../element";
import {
  STOCK_OHMS,
  isNear,
  lineOfLength,
  matchBehindLine,
  ownStock,
  quarterWaveM,
  stockOf,
  turnTowards,
  withLine,
} from "../lines";
import type { MatchTask } from "../task";

const PLACES = [
  { id: "quarter-wave-high", title: "Quarter wave, stepping up", timesZ0: 2 },
  { id: "quarter-wave-low", title: "Quarter wave, stepping down", timesZ0: 0.5 },
];

/** A line moves the load to where it is a pure resistance R, high or low; a quarter wave of √(Z0·R) does the rest. */
export function quarterWaveTransformers(task: MatchTask): Design[] {
  const feedline = stockOf(task.referenceOhms, task);
  return PLACES.map(({ id, title, timesZ0 }) => {
    const line = lineOfLength(feedline, turnTowards(complex(timesZ0 * feedline.z0Ohms), feedline, task).lengthM);
    const section = stockOf(Math.sqrt(task.referenceOhms * impedanceThrough([line], task.load, task).re), task);
    const elements = withLine(lineOfLength(section, quarterWaveM(section, task)), line, task);
    return { kind: "quarter-wave", id, title, merit: "cable only", elements };
  });
}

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
