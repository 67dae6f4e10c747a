import { z } from "zod";
import type { Advice } from "../antenna/advice";
import type { Warning } from "../rf/problem";
import type { FrequencyRange } from "../rf/sweep";
import { takes, takesNothing } from "./method";

/** The advice on the sweep on show, or the reason why there is none. It changes only when the antenna does. */
export interface AdviceState {
  readonly advice?: Advice;
  readonly problem?: Warning;
  /** What to sweep instead, where that may help. */
  readonly widerRange?: FrequencyRange;
}

export const trimMethods = {
  /** A change to all the wire that is trimmed, in metres; a cut is negative. */
  "trim.step": takes(z.number().min(-1000).max(1000)).gives(),
  "trim.undo": takesNothing.gives(),
};

export interface TrimTopics {
  readonly advice: AdviceState;
}
