import { z } from "zod";
import { jobSchema } from "#shared/bench/job";
import { calibrationSchema } from "#shared/calibration/schema";
import { feedlineSchema, feedlineUseSchema } from "#shared/feedline/schema";
import { partSchema } from "#shared/parts/schema";
import { columnSchema, sweepSchema, timeSchema, warningSchema } from "#shared/rf/schemas";
import type { Sweep } from "#shared/rf/sweep";
import type { Digest } from "#shared/session/listing";
import { screenPictureSchema } from "#shared/session/session";
import { type VersionedFormat, unchanged } from "../stored-format";

// A session file is JSON Lines: a head, then a record on each line. docs/sessions.md describes them.
// A sweep's line holds all of its numbers, so damage costs no more than the lines it touches.

export const SESSION_FORMAT: VersionedFormat = {
  kind: "session",
  version: 2,
  migrations: { 1: unchanged },
  extension: ".feedpoint",
};

const digestSchema = z.object({
  sweepCount: z.int().min(0),
  words: z.string(),
  preview: z
    .object({
      startHz: z.number(),
      stopHz: z.number(),
      best: z.object({ frequencyHz: z.number(), rho: z.number() }),
      outline: z.array(z.number()).readonly(),
      simulated: z.boolean(),
      uncalibrated: z.boolean(),
      finding: z.string().optional(),
    })
    .optional(),
}) satisfies z.ZodType<Digest>;

export const headSchema = z.object({
  name: z.string(),
  notes: z.string(),
  createdAt: timeSchema,
  changedAt: timeSchema,
  /** How many follow, which shows up a file that was cut off between two of them. */
  records: z.int().min(0),
  /** Of all that follows, as it was written. A file that still has it need not be parsed to be known as whole. */
  crc32: z.int().optional(),
  digest: digestSchema,
});

export const sweepLabelsSchema = z.object({ id: z.string(), name: z.string(), note: z.string(), takenAt: timeSchema });

const feedlineKeySchema = z.object({ key: z.string(), mode: feedlineUseSchema.shape.mode });

const sweepRecordSchema = z.object({
  record: z.literal("sweep"),
  ...sweepLabelsSchema.shape,
  warnings: z.array(warningSchema).readonly().optional(),
  part: partSchema.optional(),
  finding: z.string().optional(),
  /** `calibration` and `feedline` are the keys of earlier records. */
  correction: z.object({
    calibration: z.string().optional(),
    extensionS: z.number().optional(),
    feedline: feedlineKeySchema.optional(),
    referenceOhms: z.number().positive().optional(),
  }),
  raw: sweepSchema,
  /** Left out where it is `raw`, and so are its frequencies. */
  corrected: z.object({ ...sweepSchema.shape, frequencyHz: columnSchema.optional() }).optional(),
});

export function correctedOf({ raw, corrected }: SweepRecord): Sweep {
  return corrected ? { ...corrected, frequencyHz: corrected.frequencyHz ?? raw.frequencyHz } : raw;
}

export const recordSchema = z.discriminatedUnion("record", [
  z.object({ record: z.literal("job"), job: jobSchema, feedline: feedlineKeySchema.nullish() }),
  z.object({ record: z.literal("calibration"), key: z.string(), calibration: calibrationSchema }),
  z.object({ record: z.literal("feedline"), key: z.string(), feedline: feedlineSchema }),
  z.object({ record: z.literal("picture"), ...screenPictureSchema.shape }),
  sweepRecordSchema.refine(
    (record) => sweepSchema.safeParse(correctedOf(record)).success,
    "expected a finite corrected value for each frequency",
  ),
]);

export type Head = z.infer<typeof headSchema>;
export type SessionRecord = z.infer<typeof recordSchema>;
export type SweepRecord = z.infer<typeof sweepRecordSchema>;

/** What tells a line from the others of its session, from one save to the next. */
export function lineNameOf(record: SessionRecord): string {
  return record.record === "job" ? "job" : `${record.record} ${"id" in record ? record.id : record.key}`;
}

export const HEAD_LINE = "head";

/** How the names of records of unknown kinds start. */
export const FOREIGN_LINE = "foreign";
