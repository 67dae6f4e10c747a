import { least, max, range } from "d3-array";
import type { Units } from "../../rf/format";
import { impedanceThrough } from "../circuit";
import { type Element, isLine } from "../element";
import { cut, ownStock, quarterWaveM } from "../lines";
import { USUAL_TRANSFORMERS } from "../networks/transformer";
import { type Task, swrOfLoad } from "../task";
import { formatStock, formatValue } from "../wording";
import { reaches } from "./setting";
import type { Tuner } from "./tuner";

/** Lengths tried in half a wave, after which a line repeats itself. */
const LENGTHS = 24;

/**
 * A line and a transformer, where there is one, that bring all these loads into reach when put behind the tuner.
 * It is quickest with the hardest load first.
 */
export function remediesFor(tuner: Tuner, tasks: readonly Task[]): Element[] {
  const behind = (element: Element, task: Task): Task => ({
    ...task,
    load: impedanceThrough([element], task.load, task),
  });
  const [hardest] = tasks;
  const helps = (element: Element): boolean => tasks.every((task) => reaches(tuner, behind(element, task)));

  const stock = ownStock(hardest);
  const stepM = (2 * quarterWaveM(stock, hardest)) / LENGTHS;
  const lines = range(1, LENGTHS + 1).map((steps) => cut(stock, steps * stepM));
  const shortest = lines.findIndex(helps);
  // The shortest may only just do, and a cable's true velocity factor is a few percent off.
  const line = shortest < 0 ? undefined : (lines.slice(shortest + 1, shortest + 2).find(helps) ?? lines[shortest]);

  const transformer = least(USUAL_TRANSFORMERS.filter(helps), (candidate) =>
    max(tasks, (task) => swrOfLoad(behind(candidate, task))),
  );
  return [line, transformer].filter((element) => element !== undefined);
}

/** "add 3.40 m of feedline (RG-213), or a 1:9 transformer" */
export function describeRemedies(remedies: readonly Element[], units: Units): string {
  const phrases = remedies.map((element) =>
    isLine(element)
      ? `${formatValue(element, units)} of feedline (${formatStock(element)})`
      : `a ${formatValue(element, units)} transformer`,
  );
  return phrases.length > 0 ? `add ${phrases.join(", or ")}` : "no added feedline or usual transformer helps";
}
