import { z } from "zod";
import type { Assessment } from "../bench/assessment";
import { frequencySchema } from "../rf/schemas";
import { takes, takesNothing } from "./method";

/** Of the sweep on show. It changes only when the antenna does. */
export interface AssessmentState {
  readonly assessment?: Assessment;
  /** The antenna has changed since, and the next sweep is awaited. */
  readonly isOutdated?: boolean;
}

export const trimMethods = {
  /** A change to all of one wire, in metres; a cut is negative. `wireHz` says which, where each band has its own. */
  "trim.step": takes(
    z.object({ changeM: z.number().min(-1000).max(1000), wireHz: frequencySchema.optional() }),
  ).gives(),
  "trim.undo": takesNothing.gives(),
};

export interface TrimTopics {
  readonly assessment: AssessmentState;
}
