import { z } from "zod";
import { type Job, jobSchema } from "../bench/job";
import { type Preferences, preferencesSchema } from "../bench/preferences";
import type { Arriving, View } from "../bench/view";
import type { FeedlineUse } from "../feedline/feedline";
import type { SweepPlan } from "../rf/plan";
import type { Warning } from "../rf/problem";
import { planSchema } from "../rf/schemas";
import { takes } from "./method";

export const benchMethods = {
  "plan.set": takes(planSchema).gives(),
  "job.change": takes(jobSchema.partial()).gives(),
  "preferences.change": takes(preferencesSchema.partial()).gives(),
  "notice.dismiss": takes(z.string()).gives(),
};

export interface BenchTopics {
  readonly plan: SweepPlan;
  readonly job: Job;
  readonly preferences: Preferences;
  readonly view: View | undefined;
  /** The feedline that made `view`: a kept sweep brings its own. */
  readonly viewFeedline: FeedlineUse | undefined;
  readonly arriving: Arriving | undefined;
  /** What went wrong while nobody had asked for anything. Each stays until it is dismissed, by its code. */
  readonly notices: readonly Warning[];
}
