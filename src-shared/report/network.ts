import { chosenSolution } from "../matching/chosen";
import type { MatchJob } from "../matching/job";
import { describeBand, matchedBandOf } from "../matching/prediction";
import { networksFor } from "../matching/ranking";
import { type Solution, describeFigures, partsListOf } from "../matching/solution";
import { type MatchTask, measuredTask, typedTask } from "../matching/task";
import { describeNetwork } from "../matching/wording";
import { formatFrequency, formatImpedance, formatWatts } from "../rf/format";
import { attempt } from "../rf/problem";
import { type Markup, html, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

const HEADING = "Chosen network";

/** The network that the user picked or changed by hand, on the load that Match shows it with. */
export function chosenNetwork(subject: Subject): Markup {
  const { job, sweep, units } = subject;
  const choice = job?.match.network;
  if (!choice) return undefined;
  const { match, targetHz } = job;
  const { value, problem } = attempt(() => {
    const task = match.typedLoad
      ? typedTask(match, match.typedLoad, targetHz, sweep.referenceOhms)
      : measuredTask(match, sweep, targetHz);
    return { task, solution: chosenSolution(choice, networksFor(task), task) };
  });
  if (value?.solution?.id === choice.id) return section(HEADING, details(value.solution, value.task, match, subject));
  return section(
    HEADING,
    choice.elements && paragraph(`From the transmitter: ${describeNetwork(choice.elements, units)}.`),
    paragraph(problem?.message ?? "No network of the chosen kind matches this load."),
  );
}

function details(solution: Solution, task: MatchTask, { typedLoad }: MatchJob, { sweep, units }: Subject): Markup {
  const load = `the ${typedLoad ? "typed" : "measured"} load of ${formatImpedance(task.load)}`;
  const band = typedLoad ? undefined : matchedBandOf(solution.elements, sweep, task);
  const rows = partsListOf(solution, units).map(({ label, name, value, volts, amps, loss, making }) => [
    [`${label}, ${name}`, making && html`<small class="typed">${making}</small>`],
    value,
    volts,
    amps,
    loss,
  ]);
  return [
    paragraph(`${solution.title}, for ${load} at ${formatFrequency(task.frequencyHz)}: ${describeFigures(solution)}.`),
    band && paragraph(`${describeBand(band)}.`),
    table(["Part", "Value", "Voltage", "Current", "Loss"], rows),
    paragraph(`Parts run from the transmitter to the antenna, with peaks at ${formatWatts(task.powerW)}.`, "aside"),
  ];
}
