import type { Corrected } from "../correction/correct";
import type { FeedlineUse } from "../feedline/feedline";
import { type Units, formatFrequency } from "../rf/format";
import type { Sweep } from "../rf/sweep";
import type { MatchJob } from "./job";
import { describeSuggestion, suggest } from "./suggestion";
import { measuredTask } from "./task";
import { chosenTuner } from "./tuners/catalog";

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
