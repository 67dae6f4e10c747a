import { type Feedline, feedlineAt, totalLossDb } from "../feedline/feedline";
import { inputImpedance } from "../feedline/line";
import type { Complex } from "../rf/complex";
import { formatSwr, formatWatts } from "../rf/format";
import { deliveredFraction, powerRatioOf, rhoOfSwr } from "../rf/reflection";
import { impedanceThrough, performanceOf } from "./circuit";
import type { Network } from "./element";
import { lNetworks } from "./networks/l";
import { ranked } from "./ranking";
import type { MatchTask } from "./task";
import { settingOf } from "./tuners/setting";
import type { Tuner } from "./tuners/tuner";

/** Where the transmitter's forward power goes. The four shares add up to it. */
interface Budget {
  /** At the transmitter. */
  readonly swr: number;
  readonly reflectedW: number;
  readonly tunerW: number;
  readonly feedlineW: number;
  readonly antennaW: number;
}

type Budgets = Record<"noTuner" | "shack" | "feedpoint", Budget>;

/** `task` is the antenna itself. Where there is no tuner of known parts, the best L network stands in for one. */
export function powerBudgets(task: MatchTask, feedline: Feedline, tuner?: Tuner): Budgets {
  const { line, lengthM } = feedlineAt(feedline, task.frequencyHz);
  const tunedFor = (load: Complex): Network => {
    const met = { ...task, load };
    return ((tuner && settingOf(tuner, met)) ?? ranked(lNetworks(met), met).at(0))?.elements ?? [];
  };
  const budgetOf = (inShack: Network, atFeedpoint: Network): Budget => {
    const farEnd = impedanceThrough(atFeedpoint, task.load, task);
    const { swr, lossDb } = performanceOf(inShack, { ...task, load: inputImpedance(farEnd, line, lengthM) });
    const acceptedW = task.powerW * deliveredFraction(rhoOfSwr(swr));
    const intoLineW = acceptedW / powerRatioOf(lossDb);
    const outOfLineW = intoLineW / powerRatioOf(totalLossDb(feedline, task.frequencyHz, farEnd));
    const antennaW = outOfLineW / powerRatioOf(performanceOf(atFeedpoint, task).lossDb);
    const tunerW = acceptedW - intoLineW + (outOfLineW - antennaW);
    return { swr, reflectedW: task.powerW - acceptedW, tunerW, feedlineW: intoLineW - outOfLineW, antennaW };
  };
  return {
    noTuner: budgetOf([], []),
    shack: budgetOf(tunedFor(inputImpedance(task.load, line, lengthM)), []),
    feedpoint: budgetOf([], tunedFor(task.load)),
  };
}

/** A table whose first row and first column are headings. */
export function budgetCellsOf({ noTuner, shack, feedpoint }: Budgets): string[][] {
  const row = (heading: string, cellOf: (budget: Budget) => string): string[] => [
    heading,
    ...[noTuner, shack, feedpoint].map(cellOf),
  ];
  return [
    ["Tuner", "None", "In the shack", "At the feedpoint"],
    row("SWR at the radio", ({ swr }) => formatSwr(swr)),
    row("Reflected", ({ reflectedW }) => formatWatts(reflectedW)),
    row("Lost in the tuner", ({ tunerW }) => formatWatts(tunerW)),
    row("Lost in the feedline", ({ feedlineW }) => formatWatts(feedlineW)),
    row("Into the antenna", ({ antennaW }) => formatWatts(antennaW)),
  ];
}

/** "100 W through 20.00 m of RG-213; tuner: ATU-100" */
export function describeBudget({ powerW }: MatchTask, feedline: Feedline, tuner?: Tuner): string {
  const matcher =
    tuner && tuner.kind !== "range" ? tuner.name : "an L network, standing in for a tuner of unknown parts";
  return `${formatWatts(powerW)} through ${feedline.name}; tuner: ${matcher}`;
}
