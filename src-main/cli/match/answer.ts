import { budgetCellsOf, describeBudget, powerBudgets } from "#shared/matching/budget";
import type { Design } from "#shared/matching/element";
import { EXACT_SWR } from "#shared/matching/lines";
import { snapped } from "#shared/matching/part-values";
import { type MatchedBand, describeBand, matchedBandOf } from "#shared/matching/prediction";
import { designsFor, ranked } from "#shared/matching/ranking";
import { type Solution, describeFigures, partsListOf } from "#shared/matching/solution";
import { swrOfLoad } from "#shared/matching/task";
import { BAND_HEADINGS, bandCellsOf, bandTable } from "#shared/matching/tuners/band-table";
import { describeVoltage, ratingWarnings } from "#shared/matching/tuners/ratings";
import type { RelayState } from "#shared/matching/tuners/tuner";
import {
  type TunerMatch,
  assumptionsAbout,
  describeRelays,
  describeTunerMatch,
  matchWithTuner,
  tunerWarnings,
} from "#shared/matching/tuners/tuner-match";
import { bandsOf } from "#shared/rf/bands";
import { type Units, formatCount, formatFrequency, formatImpedance, formatSwr, formatWatts } from "#shared/rf/format";
import { type CommandResult, textTable } from "../output";
import type { MatchOptions, MatchRequest } from "./request";

interface Offer extends Solution {
  readonly reason: string;
  readonly bandwidth?: MatchedBand;
  readonly relays?: RelayState;
}

export function matchResult(request: MatchRequest, { snap, region, units, json }: MatchOptions): CommandResult {
  const { task, sweep, feedline, tuner, warnings } = request;
  const withBandwidth = (offer: Offer): Offer => ({
    ...offer,
    bandwidth: sweep && matchedBandOf(offer.elements, sweep, task),
  });
  const built = (design: Design): Design =>
    snap ? { ...design, elements: snapped(design.elements, snap, task) } : design;
  const networks = ranked(designsFor(task).map(built), task).map(withBandwidth);
  const assessment = tuner && matchWithTuner(tuner, task);
  const setting =
    assessment?.setting && withBandwidth({ ...assessment.setting, reason: assumptionsAbout(assessment.tuner, task) });
  const bands = tuner && sweep && [...bandTable(tuner, sweep, bandsOf(region), task)];
  const budget = feedline && powerBudgets(task, feedline, tuner);
  const swr = swrOfLoad(task);
  // The text has its verdict in words, and needs no warning that repeats it.
  const warningsOn = json ? tunerWarnings : ratingWarnings;

  const load = `${formatImpedance(task.load)} at ${formatFrequency(task.frequencyHz)}`;
  const paragraphs = [
    [`${feedline ? `Behind ${feedline.name}, the antenna` : "The load"} is ${load}: SWR ${formatSwr(swr)}.`],
    assessment && tunerLines(assessment, setting, request, units),
    bands?.length ? textTable([BAND_HEADINGS, ...bands.map((row) => bandCellsOf(row, units))]) : undefined,
    budget && [`${describeBudget(task, feedline, tuner)}.`, ...textTable(budgetCellsOf(budget))],
    swr < EXACT_SWR ? undefined : networkLines(networks, request, units),
  ];
  return {
    fields: {
      load: { frequencyHz: task.frequencyHz, resistanceOhms: task.load.re, reactanceOhms: task.load.im, swr },
      solutions: [...(setting ? [setting] : []), ...networks].map(fieldsOf),
      ...(assessment && {
        tuner: { name: assessment.tuner.id, inReach: assessment.inReach, remedies: assessment.remedies },
      }),
      ...(bands && { bands }),
      ...(budget && { budget }),
    },
    lines: paragraphs.flatMap((paragraph) => (paragraph ? ["", ...paragraph] : [])).slice(1),
    warnings: [...warnings, ...(assessment ? warningsOn(assessment, task) : [])],
  };
}

function fieldsOf({ kind, title, reason, swr, lossDb, lossW, bandwidth, elements, stresses, relays }: Offer): object {
  return { kind, title, reason, swr, lossDb, lossW, bandwidth, elements, stresses, ...(relays && { relays }) };
}

function tunerLines(
  assessment: TunerMatch,
  setting: Offer | undefined,
  { task }: MatchRequest,
  units: Units,
): string[] {
  const details = [
    ...(setting
      ? [`At ${formatWatts(task.powerW)}: ${describeFigures(setting)}.`, ...detailLines(setting, units)]
      : []),
    ...describeRelays(assessment),
    ...describeVoltage(assessment),
    assumptionsAbout(assessment.tuner, task),
  ];
  return [describeTunerMatch(assessment, task.frequencyHz, units), ...indented(details)];
}

/** Every L and the best of each other kind; beside a tuner, only the best of all. */
function networkLines(networks: readonly Offer[], { task, tuner }: MatchRequest, units: Units): string[] {
  const isShown = ({ kind }: Offer, i: number): boolean =>
    tuner ? i === 0 : kind === "l" || i === networks.findIndex((other) => other.kind === kind);
  const shown = networks.filter(isShown);
  const more = networks.length - shown.length;
  return [
    `Networks, the best first. Parts are listed from the transmitter to the antenna, with their peak voltage and current at ${formatWatts(task.powerW)}.`,
    ...shown.flatMap((network, i) => [
      "",
      `${i + 1}. ${network.title}: ${describeFigures(network)}. ${network.reason}.`,
      ...indented(detailLines(network, units)),
    ]),
    ...(more > 0 ? ["", `--json lists ${formatCount(more, "more network")}.`] : []),
  ];
}

function detailLines(offer: Offer, units: Units): string[] {
  const parts = partsListOf(offer, units).map((part) => [
    part.label,
    part.name,
    part.value,
    part.volts,
    part.amps,
    part.making,
  ]);
  return [...textTable(parts), ...(offer.bandwidth ? [`${describeBand(offer.bandwidth)}.`] : [])];
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `   ${line}`);
