import { complex } from "../../rf/complex";
import { impedanceThrough } from "../circuit";
import type { Design } from "../design";
import { lineOfLength, quarterWaveM, stockOf, turnTowards, withLine } from "../lines";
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
