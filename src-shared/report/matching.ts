import { matchAdvice, sweepToMatch } from "../matching/advice";
import { DEFAULT_MATCH_JOB } from "../matching/job";
import { attempt } from "../rf/problem";
import { type Markup, paragraph, section } from "./html";
import type { Subject } from "./subject";

/** The setting of the user's tuner, or the best L network where they have chosen no network of their own. */
export function matching(subject: Subject): Markup {
  const { kept, atHz, units } = subject;
  const job = subject.job?.match ?? DEFAULT_MATCH_JOB;
  if (job.network && job.tuner === undefined) return undefined;
  const advice = attempt(() => matchAdvice(job, sweepToMatch(job, subject, kept.correction.feedline), atHz, units));
  const hasEnds = job.tuner !== undefined && subject.shack !== undefined;
  const heading = job.tuner === undefined ? "Matching" : "Tuner";
  const place = job.tunerAt === "shack" ? " in the shack" : " at the feedpoint";
  return section(
    hasEnds ? heading + place : heading,
    paragraph(advice.problem ? advice.problem.message : advice.value),
  );
}
