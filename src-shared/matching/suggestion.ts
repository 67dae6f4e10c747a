import type { Corrected } from "../correction/correct";
import type { FeedlineUse } from "../feedline/feedline";
import { type Units, formatFrequency, formatSwr } from "../rf/format";
import { Problem } from "../rf/problem";
import type { Sweep } from "../rf/sweep";
import type { MatchJob } from "./job";
import { lNetworks } from "./networks/l";
import { ranked } from "./ranking";
import { type Solution, describeFigures, solutionOf } from "./solution";
import { MATCHED_SWR, type MatchTask, measuredTask, swrOfLoad } from "./task";
import { chosenTuner } from "./tuners/catalog";
import { settingOf, strainOn } from "./tuners/setting";
import { GOOD_SWR, type Setting, type Tuner } from "./tuners/tuner";
import { describeVerdict } from "./tuners/tuner-match";
import { describeNetwork } from "./wording";

/** An answer is kept until its SWR, or the limit that it was judged by, is this much off. */
const HYSTERESIS = 1.05;

/** A kind of L is kept until another is this much cheaper, in dB. */
const RIVAL_MARGIN = 0.05;

/** No antenna that is worth matching reads higher; a broken feed does. */
const BROKEN_FEED_SWR = 300;

export const BROKEN_FEED = "No advice: this reads as an open or a short circuit. Check the feed and the calibration.";

/** The one best thing to do about a load. */
export type Suggestion =
  | { readonly kind: "matched"; readonly swr: number }
  | { readonly kind: "network"; readonly solution: Solution }
  | { readonly kind: "tuner"; readonly tuner: Tuner; readonly inReach: boolean; readonly setting?: Setting & Solution };

/**
 * The setting of the user's tuner, or without one the best L network. Given the suggestion for the sweep before, made
 * with the same tuner, it stays with that for as long as it is nearly as good, so that noise does not make it flicker.
 */
export function suggest(task: MatchTask, tuner?: Tuner, before?: Suggestion): Suggestion {
  const swr = swrOfLoad(task);
  if (swr > BROKEN_FEED_SWR) throw new Problem("no-resistance", BROKEN_FEED);
  const limit = tuner ? GOOD_SWR : MATCHED_SWR;
  if (swr <= limit * (before?.kind === "matched" ? HYSTERESIS : 1)) return { kind: "matched", swr };
  if (tuner) return tunerSuggestion(task, tuner, before?.kind === "tuner" ? before : undefined);
  return { kind: "network", solution: steadyL(task, before?.kind === "network" ? before.solution : undefined) };
}

function steadyL(task: MatchTask, before?: Solution): Solution {
  const candidates = ranked(lNetworks(task), task);
  const best = candidates.at(0);
  if (!best) throw new Problem("no-match", "No L network matches this load with parts of so low a Q.");
  const sameKind = candidates.find(({ id }) => id === before?.id);
  const isRival = sameKind?.buildable === best.buildable && sameKind.cost <= best.cost + RIVAL_MARGIN;
  // Near r = 1 or g = 1 a tiny part changes its kind with the noise, while the old network still matches.
  const mayStay = before && (isRival || !sameKind);
  return (mayStay && stillGood(before, best, task)) || (isRival ? sameKind : best);
}

function tunerSuggestion(task: MatchTask, tuner: Tuner, before?: Suggestion & { kind: "tuner" }): Suggestion {
  const fresh = settingOf(tuner, task);
  const best = fresh && solutionOf(fresh, task);
  const setting = (best && before?.setting && stillGood(before.setting, best, task)) ?? best;
  const inReach = strainOn(tuner, task, setting) <= (before?.inReach ? HYSTERESIS : 1);
  return { kind: "tuner", tuner, inReach, setting };
}

function stillGood<T extends Solution>(before: T, best: Solution, task: MatchTask): T | undefined {
  const now = solutionOf(before, task);
  return now.swr <= best.swr * HYSTERESIS ? now : undefined;
}

export function suggestionTitle(suggestion: Suggestion, frequencyHz: number): string {
  if (suggestion.kind === "matched") return `Already matched, at SWR ${formatSwr(suggestion.swr)}: nothing to add.`;
  if (suggestion.kind === "tuner") return describeVerdict(suggestion, frequencyHz);
  return `${suggestion.solution.title}: ${describeFigures(suggestion.solution)}.`;
}

export function solutionIn(suggestion: Suggestion): Solution | undefined {
  if (suggestion.kind === "matched") return undefined;
  return suggestion.kind === "tuner" ? suggestion.setting : suggestion.solution;
}

function describeSuggestion(suggestion: Suggestion, frequencyHz: number, units: Units): string {
  const elements = solutionIn(suggestion)?.elements ?? [];
  const parts = elements.length > 0 ? ` From the transmitter: ${describeNetwork(elements, units)}.` : "";
  return suggestionTitle(suggestion, frequencyHz) + parts;
}

type Sweeps = Pick<Corrected, "sweep" | "shack">;

/** The load at both ends of a feedline that is subtracted or added. */
export function endsOf({ sweep, shack }: Sweeps, use?: FeedlineUse): Record<MatchJob["tunerAt"], Sweep> | undefined {
  if (!shack) return undefined;
  // A feedline is added to a sweep that was taken at the antenna.
  return use?.mode === "add" ? { feedpoint: shack, shack: sweep } : { feedpoint: sweep, shack };
}

/** What a suggestion has to match: the user's tuner sees its own end of the feedline, a network the sweep on show. */
export function sweepToMatch(job: MatchJob, sweeps: Sweeps, use?: FeedlineUse): Sweep {
  return (job.tuner === undefined ? undefined : endsOf(sweeps, use)?.[job.tunerAt]) ?? sweeps.sweep;
}

/** The best suggestion in a sentence or two, for reports. Throws a Problem where advice is withheld. */
export function matchAdvice(job: MatchJob, sweep: Sweep, frequencyHz: number, units: Units): string {
  const suggestion = suggest(measuredTask(job, sweep, frequencyHz), chosenTuner(job));
  return `At ${formatFrequency(frequencyHz)}. ${describeSuggestion(suggestion, frequencyHz, units)}`;
}
