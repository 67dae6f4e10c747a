import { range } from "d3-array";
import { type Band, bandsWithin } from "../../rf/bands";
import { NO_VALUE, type Units, capitalised, formatDb, formatRange, formatSi, formatSwr } from "../../rf/format";
import { stretchesOf } from "../../rf/grid";
import { impedanceAt } from "../../rf/interpolate";
import { type FrequencyRange, type Sweep, contains } from "../../rf/sweep";
import type { BuildOptions } from "../build-options";
import type { Performance } from "../circuit";
import type { Element } from "../element";
import { type Solution, solutionOf } from "../solution";
import { type MatchTask, swrOfLoad, takesPower } from "../task";
import { capacitorVolts, ratedVoltsOf } from "./ratings";
import { describeRemedies, remediesFor } from "./remedies";
import { reaches, settingOf } from "./setting";
import { GOOD_SWR, RADIO_SWR, type Setting, TUNER_BANDS, type Tuner } from "./tuner";

const SAMPLES_PER_BAND = 9;

/** From the best to the worst. Noise takes a load at the rim past R = 0 now and then; it is out of reach all the same. */
const VERDICTS = {
  "no-tuner-needed": "No tuner needed",
  "radio-tuner": "The radio's tuner will do",
  "tuner-matches": "This tuner matches",
  unreadable: "No valid reading",
  "out-of-reach": "Out of reach",
};

export type BandReach = keyof typeof VERDICTS;

/** A band is judged by its worst frequency. Its range is the part of it that was measured. */
interface BandRow extends FrequencyRange {
  readonly band: string;
  readonly partlyMeasured: boolean;
  readonly verdict: BandReach;
  readonly leastSwr: number;
  readonly mostSwr: number;
  /** The most SWR and the most loss with the tuner at its best, where its parts are known. */
  readonly tuned?: Performance;
  /** Given where the tuner is needed and its capacitors would see more than their rating. */
  readonly excessiveVolts?: number;
  /** Whether a band that is out of reach is so only in places. */
  readonly partlyInReach: boolean;
  readonly remedies: readonly Element[];
}

/** Row by row, so that a window can paint in between. */
export function* bandTable(
  tuner: Tuner,
  sweep: Sweep,
  bands: readonly Band[],
  workshop: BuildOptions,
): Generator<BandRow> {
  const { frequencyHz: grid, referenceOhms } = sweep;
  for (const { from, to } of stretchesOf(grid)) {
    for (const band of bandsWithin(bands, { startHz: grid[from], stopHz: grid[to - 1] })) {
      const [startHz, stopHz] = [Math.max(band.startHz, grid[from]), Math.min(band.stopHz, grid[to - 1])];
      const tasks = range(SAMPLES_PER_BAND)
        .map((i) => Math.min(stopHz, startHz + ((stopHz - startHz) * i) / (SAMPLES_PER_BAND - 1)))
        .map((frequencyHz) => ({ ...workshop, load: impedanceAt(sweep, frequencyHz), frequencyHz, referenceOhms }));
      const partlyMeasured = stopHz - startHz < 0.95 * (band.stopHz - band.startHz);
      yield { band: band.name, startHz, stopHz, partlyMeasured, ...judgeBand(tuner, tasks) };
    }
  }
}

interface Sample {
  readonly task: MatchTask;
  readonly verdict: BandReach;
  readonly tuned?: Solution;
}

function judgeBand(
  tuner: Tuner,
  tasks: readonly MatchTask[],
): Omit<BandRow, "band" | "partlyMeasured" | keyof FrequencyRange> {
  const rankOf = ({ verdict }: Sample): number => Object.keys(VERDICTS).indexOf(verdict);
  const samples = tasks.map((task) => sampleOf(tuner, task)).sort((a, b) => rankOf(b) - rankOf(a));
  const [{ verdict }] = samples;
  const tuned = samples.flatMap((sample) => sample.tuned ?? []);
  const isOut = verdict === "out-of-reach";
  const volts = Math.max(...tuned.map(capacitorVolts));
  const hardestFirst = samples.map(({ task }) => task);
  const swrs = tasks.map(swrOfLoad);
  return {
    verdict,
    leastSwr: Math.min(...swrs),
    mostSwr: Math.max(...swrs),
    tuned:
      tuned.length === tasks.length
        ? { swr: Math.max(...tuned.map(({ swr }) => swr)), lossDb: Math.max(...tuned.map(({ lossDb }) => lossDb)) }
        : undefined,
    excessiveVolts: verdict === "tuner-matches" && volts > (ratedVoltsOf(tuner) ?? Infinity) ? volts : undefined,
    partlyInReach: isOut && samples.some((sample) => sample.verdict !== verdict && sample.verdict !== "unreadable"),
    remedies: isOut ? remediesFor(tuner, hardestFirst) : [],
  };
}

function sampleOf(tuner: Tuner, task: MatchTask): Sample {
  const setting = takesPower(task) && contains(TUNER_BANDS, task.frequencyHz) ? settingOf(tuner, task) : undefined;
  const need = needOf(task, tuner, setting);
  return {
    task,
    tuned: setting && solutionOf(setting, task),
    verdict: need === "tuner-needed" ? "out-of-reach" : need,
  };
}

/** What it takes to work into a load. Without a tuner to judge, one that is beyond a radio's own just needs one. */
export function needOf(task: MatchTask, tuner?: Tuner, setting?: Setting): BandReach | "tuner-needed" {
  if (!takesPower(task)) return "unreadable";
  const swr = swrOfLoad(task);
  if (swr <= GOOD_SWR) return "no-tuner-needed";
  if (!contains(TUNER_BANDS, task.frequencyHz)) return "out-of-reach";
  if (swr <= RADIO_SWR) return "radio-tuner";
  if (!tuner) return "tuner-needed";
  return reaches(tuner, task, setting) ? "tuner-matches" : "out-of-reach";
}

export const BAND_HEADINGS = ["Band", "SWR", "Verdict", "Tuned SWR", "Tuner loss", "Note"];

export function bandCellsOf(row: BandRow, units: Units): string[] {
  const { band, verdict, leastSwr, mostSwr, tuned, excessiveVolts, partlyInReach, partlyMeasured, remedies } = row;
  const notes = [
    verdict === "out-of-reach" &&
      (contains(TUNER_BANDS, row.startHz) ? describeRemedies(remedies, units) : "tuners cover 160 m to 6 m"),
    verdict === "unreadable" && "R ≤ 0: calibrate, and check the feed",
    excessiveVolts && `over its rating: ${formatSi(excessiveVolts, "V", 2)}`,
    partlyMeasured && `measured only from ${formatRange(row)}`,
  ];
  return [
    band,
    [...new Set([leastSwr, mostSwr].map(formatSwr))].join(" to "),
    partlyInReach ? "Partly out of reach" : VERDICTS[verdict],
    tuned ? `≤ ${formatSwr(tuned.swr)}` : NO_VALUE,
    tuned ? `≤ ${formatDb(tuned.lossDb)}` : NO_VALUE,
    capitalised(notes.filter(Boolean).join("; ")),
  ];
}
