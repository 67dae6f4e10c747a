import { least, max, range } from "d3-array";
import { SYSTEM_OHMS } from "../../rf/constants";
import type { Units } from "../../rf/format";
import { impedanceThrough, performanceOf } from "../circuit";
import { type Element, type Line, isLine, valueOf } from "../element";
import { TYPICAL_COAX, lineOfLength, ownStock, quarterWaveM } from "../lines";
import { USUAL_TRANSFORMERS } from "../networks/transformer";
import { type MatchTask, swrOfLoad } from "../task";
import { formatStock, formatValue } from "../wording";
import { reaches } from "./setting";
import type { Tuner } from "./tuner";

/** Lengths tried in half a wave, after which a line repeats itself. */
const LENGTHS = 24;

/** A line that burns more than half of the power is no remedy. */
const MOST_LINE_LOSS_DB = 3;

/**
 * A line and a transformer, where there is one, that bring all these loads into reach when put behind the tuner.
 * It is quickest with the hardest load first.
 */
export function remediesFor(tuner: Tuner, tasks: readonly MatchTask[]): Element[] {
  const helps = (element: Element): boolean => tasks.every((task) => reaches(tuner, behind(element, task)));
  // Loss alone lowers any SWR, so a line has to help without its loss too.
  const line = shortestLine(tasks[0], (candidate) => helps(candidate) && helps({ ...candidate, cable: undefined }));
  const transformer = least(USUAL_TRANSFORMERS.filter(helps), (candidate) =>
    max(tasks, (task) => swrOfLoad(behind(candidate, task))),
  );
  return [line, transformer].filter((element) => element !== undefined);
}

const behind = (element: Element, task: MatchTask): MatchTask => ({
  ...task,
  load: impedanceThrough([element], task.load, task),
});

function shortestLine(task: MatchTask, helps: (line: Line) => boolean): Line | undefined {
  const stock = ownStock({ ...task, cable: task.cable ?? TYPICAL_COAX.name });
  const stepM = (2 * quarterWaveM(stock, task)) / LENGTHS;
  const lines = range(1, LENGTHS + 1)
    .map((steps) => lineOfLength(stock, steps * stepM))
    .filter((line) => performanceOf([line], task).lossDb <= MOST_LINE_LOSS_DB);
  const shortest = lines.findIndex(helps);
  // The shortest may only just do, and a cable's true velocity factor is a few percent off.
  return shortest < 0 ? undefined : (lines.slice(shortest + 1, shortest + 2).find(helps) ?? lines[shortest]);
}

/** "add 3.40 m of RG-213, or a 1:9 transformer with 450 Ω on the antenna's side" */
export function describeRemedies(remedies: readonly Element[], units: Units): string {
  const phrases = remedies.map((element) =>
    isLine(element)
      ? `${formatValue(element, units)} of ${formatStock(element)}`
      : `a ${formatValue(element, units)} transformer${sideOf(element)}`,
  );
  return phrases.length > 0 ? `add ${phrases.join(", or ")}` : "no added line or transformer helps";
}

/** "9:1" alone does not say which way round it goes. */
const sideOf = (element: Element): string =>
  ` with ${Number((SYSTEM_OHMS * valueOf(element)).toPrecision(3))} Ω on the antenna's side`;
