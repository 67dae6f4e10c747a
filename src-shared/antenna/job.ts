import { z } from "zod";
import { sweepSchema } from "../rf/schemas";
import type { Sweep } from "../rf/sweep";
import { AIMS, ANTENNA_TYPES, type Aim, type AntennaType } from "./antennas";

/** One change to the wire. It holds what was done and measured, and no conclusion, so any aim can learn from it. */
export interface TrimStep {
  /** To all the wire that is trimmed; a cut is negative. */
  readonly changeM: number;
  /** A small trace of the antenna before the change, at the feedpoint. */
  readonly before: Sweep;
}

/** The antenna that is being trimmed. Settings and sessions store it, so fields may be added but never changed. */
export interface TrimJob {
  readonly antenna: AntennaType;
  /** All the wire that is trimmed, as it is after the last step. Left out, it is assumed from the resonance. */
  readonly lengthM?: number;
  readonly aim: Aim;
  /** Oldest first. */
  readonly steps: readonly TrimStep[];
}

export const trimJobSchema = z.object({
  antenna: z.enum(ANTENNA_TYPES),
  lengthM: z.number().positive().optional(),
  aim: z.enum(AIMS),
  steps: z.array(z.object({ changeM: z.number(), before: sweepSchema })).readonly(),
}) satisfies z.ZodType<TrimJob>;

export const DEFAULT_TRIM_JOB: TrimJob = { antenna: "dipole", aim: "resonance", steps: [] };
