import { z } from "zod";
import { columnSchema, complexColumnSchema, originSchema } from "../rf/schemas";
import type { Curve } from "../rf/sweep";
import type { Calibration, Kit } from "./calibration";

const kitSchema = z.object({
  shortDelayS: z.number(),
  shortHenries: z.number(),
  openDelayS: z.number(),
  openFarads: z.number(),
  loadOhms: z.number().positive(),
  offsetLossOhmsPerS: z.number().nonnegative(),
}) satisfies z.ZodType<Kit>;

const readingSchema = complexColumnSchema
  .extend({ frequencyHz: columnSchema })
  .refine(isWellFormed, "expected rising frequencies and a finite value for each") satisfies z.ZodType<Curve>;

export const calibrationSchema = z.object({
  name: z.string(),
  analyzer: z.string().optional(),
  takenAt: z.string().optional(),
  simulated: z.boolean().optional(),
  correctedBy: originSchema.shape.correctedBy,
  kit: kitSchema.optional(),
  readings: z.object({
    short: readingSchema,
    open: readingSchema,
    load: readingSchema,
    through: readingSchema.optional(),
    throughReflection: readingSchema.optional(),
    isolation: readingSchema.optional(),
  }),
}) satisfies z.ZodType<Calibration>;

function isWellFormed({ frequencyHz, re, im }: Curve): boolean {
  const { length } = frequencyHz;
  if (length === 0 || re.length !== length || im.length !== length) return false;
  return frequencyHz.every((hz, i) => Number.isFinite(hz + re[i] + im[i]) && (i === 0 || hz > frequencyHz[i - 1]));
}
