import type { Corrected } from "../correction/correct";
import type { FeedlineUse } from "../feedline/feedline";
import { type Units, capitalised, formatList, formatSwr } from "../rf/format";
import { Problem } from "../rf/problem";
import type { Sweep } from "../rf/sweep";
import type { Design } from "./element";
import type { MatchJob } from "./job";
import { lNetworks } from "./networks/l";
import { ranked, spareIn } from "./ranking";
import { type Solution, describeFigures, solutionOf } from "./solution";
import { type MatchTask, swrOfLoad } from "./task";
import { settingOf, strainOn } from "./tuners/setting";
import { GOOD_SWR, type Setting, type Tuner } from "./tuners/tuner";
import { describeVerdict } from "./tuners/tuner-match";
import { describeNetwork, nameOf } from "./wording";

/** An answer is kept until its SWR, or the limit that it was judged by, is this much off. */
const HYSTERESIS = 1.05;

/** A kind of L is kept until another is this much cheaper, in dB. */
const RIVAL_MARGIN = 0.05;

/** No antenna that is worth matching reads higher; a broken feed does. */
const BROKEN_FEED_SWR = 300;

/** The one best thing to do about a load. */
export type Suggestion =
  | { readonly kind: "matched"; readonly swr: number }
  /** The advised change to the antenna leaves this SWR, which needs nothing more. */
  | { readonly kind: "trim-first"; readonly swr: number }
  | { readonly kind: "no-antenna" }
  /** `spoils` names the other bands that work now, and would not through this network. */
  | { readonly kind: "network"; readonly solution: Solution; readonly spoils?: readonly string[] }
  | { readonly kind: "tuner"; readonly tuner: Tuner; readonly inReach: boolean; readonly setting?: Setting & Solution };

/**
 * The setting of the user's tuner, or without one the best L network. Given the suggestion for the sweep before, made
 * with the same tuner, it stays with that for as long as it is nearly as good, so that noise does not make it flicker.
 */
export function suggest(task: MatchTask, tuner?: Tuner, before?: Suggestion): Suggestion {
  const swr = swrOfLoad(task);
  if (swr > BROKEN_FEED_SWR) return { kind: "no-antenna" };
  if (swr <= GOOD_SWR * (before?.kind === "matched" ? HYSTERESIS : 1)) return { kind: "matched", swr };
  if (tuner) return tunerSuggestion(task, tuner, before?.kind === "tuner" ? before : undefined);
  return { kind: "network", solution: steadyL(task, before?.kind === "network" ? before.solution : undefined) };
}

/** A part that does nothing is left out. */
function withoutSparePart(design: Design, task: MatchTask): Design {
  const spare = spareIn(design.elements, task);
  if (spare < 0) return design;
  const elements = design.elements.toSpliced(spare, 1);
  return { ...design, elements, title: capitalised(nameOf(elements[0])) };
}

function steadyL(task: MatchTask, before?: Solution): Solution {
  const candidates = ranked(
    lNetworks(task).map((design) => withoutSparePart(design, task)),
    task,
  );
  const best = candidates.at(0);
  if (!best)
    throw new Problem("no-match", "No L network matches this load with parts this lossy. Use parts of higher Q.");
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
  switch (suggestion.kind) {
    case "matched":
      return `No tuner needed: the SWR is ${formatSwr(suggestion.swr)}.`;
    case "trim-first":
      return `Trim first. That leaves SWR ${formatSwr(suggestion.swr)}, and no tuner is needed.`;
    case "no-antenna":
      return "Nothing to match: this does not read as a working antenna. Check the feed and the calibration.";
    case "tuner":
      return describeVerdict(suggestion, frequencyHz);
    case "network":
      return `${suggestion.solution.title}: ${describeFigures(suggestion.solution)}.`;
  }
}

/** Of a fixed network that is made for one band of several. */
export function describeSpoiling(spoils: readonly string[] = []): string | undefined {
  return spoils.length > 0
    ? `Left in place, it spoils ${formatList(spoils)}. For several bands, use a tuner.`
    : undefined;
}

export function solutionIn(suggestion: Suggestion): Solution | undefined {
  return suggestion.kind === "tuner"
    ? suggestion.setting
    : suggestion.kind === "network"
      ? suggestion.solution
      : undefined;
}

/** In a sentence or two, for reports. */
export function describeSuggestion(suggestion: Suggestion, frequencyHz: number, units: Units): string {
  const elements = solutionIn(suggestion)?.elements ?? [];
  const parts = elements.length > 0 ? ` From the transmitter: ${describeNetwork(elements, units)}.` : "";
  const spoiling = suggestion.kind === "network" ? describeSpoiling(suggestion.spoils) : undefined;
  return `${suggestionTitle(suggestion, frequencyHz)}${parts} ${spoiling ?? ""}`.trim();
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
