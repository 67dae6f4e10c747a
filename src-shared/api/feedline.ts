import { z } from "zod";
import { type Feedline, type FeedlineUse, LONGEST_LINE_M, type MeasuredFeedline } from "../feedline/feedline";
import type { CableChange } from "../feedline/history";
import { cableTypeSchema, feedlineSchema, feedlineUseSchema } from "../feedline/schema";
import type { SweepPlan } from "../rf/plan";
import type { Warning } from "../rf/problem";
import { frequencySchema, planSchema } from "../rf/schemas";
import type { Sweep } from "../rf/sweep";
import { type UserFile, fileSchema, takes, takesNothing } from "./method";

const idSchema = z.string().min(1).max(255);
const lengthSchema = z.number().positive().max(LONGEST_LINE_M).optional();

const outlineSchema = z.object({
  lengthM: lengthSchema,
  type: cableTypeSchema.optional(),
  targetHz: frequencySchema,
  topHz: frequencySchema.optional(),
});

/** Calibrated, and with no feedline subtracted. */
export interface CableSweep {
  readonly sweep: Sweep;
  readonly warnings: readonly Warning[];
}

export interface SavedCable {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly isMeasured: boolean;
  /** Since the measurement before it. */
  readonly change?: CableChange;
}

export interface Cables {
  /** By name. Those of one name are measurements of one cable, and the latest comes first. */
  readonly items: readonly SavedCable[];
  /** Files that are damaged or from a newer version. They are left as they are. */
  readonly unreadable: readonly Warning[];
}

export const feedlineMethods = {
  "feedline.use": takes(feedlineUseSchema).gives(),
  /** Switches the feedline of the sweep on show. */
  "feedline.mode": takes(feedlineUseSchema.shape.mode).gives(),
  "feedline.clear": takesNothing.gives(),
  /** What to sweep, within the reach of the analyzer and its calibration. */
  "cable.planEnds": takes(outlineSchema).gives<SweepPlan>(),
  "cable.planFaults": takes(z.object({ lengthM: lengthSchema })).gives<SweepPlan>(),
  "cable.sweep": takes(planSchema).gives<CableSweep>(),
  "cable.readSweep": takes(fileSchema).gives<CableSweep>(),
  "cable.save": takes(feedlineSchema).gives(),
  "cable.get": takes(idSchema).gives<Feedline>(),
  /** Of every cable, oldest first. */
  "cable.measurements": takesNothing.gives<readonly MeasuredFeedline[]>(),
  "cable.delete": takes(idSchema).gives(),
  "cable.restore": takes(idSchema).gives(),
  "cable.import": takes(fileSchema).gives(),
  "cable.export": takes(idSchema).gives<UserFile>(),
};

export interface FeedlineTopics {
  /** In force. A kept sweep may bring its own: that is `viewFeedline`. */
  readonly feedline: FeedlineUse | undefined;
  readonly cables: Cables;
}
