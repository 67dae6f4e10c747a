import { type Feedline, matchedLossDb, totalLossDb } from "../feedline/feedline";
import { lossByBand } from "../feedline/loss-table";
import { DEFAULT_MATCH_JOB, type MatchJob } from "../matching/job";
import { describeBand, matchedBandOf } from "../matching/prediction";
import { chosenSolution, networksFor } from "../matching/ranking";
import { type Solution, describeFigures, partsListOf } from "../matching/solution";
import { describeSuggestion, endsOf } from "../matching/suggestion";
import { type MatchTask, measuredTask, typedTask } from "../matching/task";
import { describeNetwork } from "../matching/wording";
import {
  NO_VALUE,
  formatDb,
  formatFixed,
  formatFrequency,
  formatImpedance,
  formatSwr,
  formatWatts,
} from "../rf/format";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { attempt } from "../rf/problem";
import { powerRatioOf } from "../rf/reflection";
import { rangeOf } from "../rf/sweep";
import { type Markup, html, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

/** The setting of the user's tuner, or the best L network where they have chosen no network of their own. */
export function matching(subject: Subject): Markup {
  const { atHz, units } = subject;
  const job = subject.job?.match ?? DEFAULT_MATCH_JOB;
  if (job.network && job.tuner === undefined) return undefined;
  const suggestion = subject.assessment.matching;
  const hasEnds = job.tuner !== undefined && subject.shack !== undefined;
  const heading = job.tuner === undefined ? "Matching" : "Tuner";
  const place = job.tunerAt === "shack" ? " in the shack" : " at the feedpoint";
  return section(
    hasEnds ? heading + place : heading,
    paragraph(
      suggestion
        ? `At ${formatFrequency(atHz)}. ${describeSuggestion(suggestion, atHz, units)}`
        : "No suggestion for this sweep.",
    ),
  );
}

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
    paragraph(
      `Parts are listed from the transmitter to the antenna. Voltages and currents are peak values at ${formatWatts(task.powerW)}.`,
      "aside",
    ),
  ];
}

/** At the target and in the middle of each band. The loss under a mismatch needs the antenna's own impedance. */
export function feedlineLoss(subject: Subject): Markup {
  const { sweep, bands, atHz, job } = subject;
  const use = subject.kept.correction.feedline;
  if (!use) return undefined;
  const ends = subject.isRaw ? undefined : endsOf(subject, use);
  const matchedAt = (frequencyHz: number): number => matchedLossDb(use.feedline, frequencyHz);
  const target = atHz === job?.targetHz ? [{ band: "Target", frequencyHz: atHz, lossDb: matchedAt(atHz) }] : [];
  const rows = [...target, ...lossByBand(rangeOf(sweep), bands, matchedAt)]
    .filter(({ frequencyHz }) => covers(sweep.frequencyHz, frequencyHz))
    .map(({ band = "Middle", frequencyHz, lossDb }) => [
      band,
      formatFrequency(frequencyHz),
      formatDb(lossDb),
      ...(ends ? underLoad(use.feedline, ends, frequencyHz) : []),
    ]);
  const loaded = ends ? ["SWR, antenna", "SWR, shack", "Total loss", "Power delivered"] : [];
  return section(
    "Feedline loss",
    table(["For", "Frequency", "Matched loss", ...loaded], rows),
    paragraph(
      ends
        ? "Total loss is the matched loss plus the extra loss that the SWR causes."
        : "The SWR adds to this loss. Subtract the feedline from a calibrated sweep to see how much.",
      "aside",
    ),
  );
}

function underLoad(feedline: Feedline, ends: NonNullable<ReturnType<typeof endsOf>>, frequencyHz: number): string[] {
  const antenna = figuresAt(ends.feedpoint, frequencyHz);
  const swrs = [antenna.swr, figuresAt(ends.shack, frequencyHz).swr].map(formatSwr);
  if (!Number.isFinite(antenna.swr)) return [...swrs, NO_VALUE, NO_VALUE];
  const lossDb = totalLossDb(feedline, frequencyHz, antenna.impedance);
  return [...swrs, formatDb(lossDb), `${formatFixed(100 * powerRatioOf(-lossDb), 0)} %`];
}
