import { z } from "zod";
import { DEFAULT_TRIM_JOB, type TrimJob, trimJobSchema } from "../antenna/job";
import { DEFAULT_MATCH_JOB, type MatchJob, matchJobSchema } from "../matching/job";
import { frequencySchema } from "../rf/schemas";

export const MOST_MARKERS = 6;

/** What the operator is after with one antenna. Settings and sessions store it, so fields may be added but never changed. */
export interface Job {
  readonly targetHz: number;
  /** Their frequencies in hertz. */
  readonly markers: readonly number[];
  readonly trim: TrimJob;
  readonly match: MatchJob;
}

export const jobSchema = z.object({
  targetHz: frequencySchema,
  markers: z.array(frequencySchema).max(MOST_MARKERS).readonly(),
  trim: trimJobSchema,
  match: matchJobSchema,
}) satisfies z.ZodType<Job>;

export const DEFAULT_JOB: Job = { targetHz: 7.1e6, markers: [], trim: DEFAULT_TRIM_JOB, match: DEFAULT_MATCH_JOB };
