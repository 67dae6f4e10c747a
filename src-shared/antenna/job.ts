import { z } from "zod";
import { frequencySchema, sweepSchema } from "../rf/schemas";
import type { Sweep } from "../rf/sweep";
import { AIMS, ANTENNA_TYPE_IDS, type Aim, type AntennaType } from "./antenna";

// The antenna as settings and sessions store it, and the steps that change it.

/** One change to the wire. It holds what was done and measured, and no conclusion, so any aim can learn from it. */
export interface TrimStep {
  /** To all of the wire; a cut is negative. */
  readonly changeM: number;
  /** The target whose wire it was, where each band has its own. */
  readonly wireHz?: number;
  /** A small trace of the antenna before the change. */
  readonly before: Sweep;
}

export interface WantedBand {
  readonly targetHz: number;
  /** Of this band's own wire, on a fan or a trap dipole. */
  readonly lengthM?: number;
}

/** What nobody has said is left out. Lengths are as they are after the last step. */
export interface TrimJob {
  readonly antenna?: AntennaType;
  /** All the wire that is trimmed. */
  readonly lengthM?: number;
  readonly radials?: number;
  readonly aim?: Aim;
  /** The bands that are ticked, rising. Without any, the target's is the one that is wanted. */
  readonly bands?: readonly WantedBand[];
  /** Oldest first. */
  readonly steps: readonly TrimStep[];
  /** Which of the demo's antennas this is. */
  readonly demo?: string;
}

export const MOST_RADIALS = 200;

const positive = z.number().positive();

export const trimJobSchema = z.object({
  antenna: z.enum(ANTENNA_TYPE_IDS).optional(),
  lengthM: positive.optional(),
  radials: z.int().min(0).max(MOST_RADIALS).optional(),
  aim: z.enum(AIMS).optional(),
  bands: z
    .array(z.object({ targetHz: frequencySchema, lengthM: positive.optional() }))
    .max(32)
    .readonly()
    .optional(),
  steps: z.array(z.object({ changeM: z.number(), wireHz: frequencySchema.optional(), before: sweepSchema })).readonly(),
  demo: z.string().max(50).optional(),
}) satisfies z.ZodType<TrimJob>;

export const DEFAULT_TRIM_JOB: TrimJob = { steps: [] };
