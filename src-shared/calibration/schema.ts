import { z } from "zod";
import { curveSchema, originSchema } from "../rf/schemas";
import type { Calibration, Kit } from "./calibration";

const kitSchema = z.object({
  shortDelayS: z.number(),
  shortHenries: z.number(),
  openDelayS: z.number(),
  openFarads: z.number(),
  loadOhms: z.number().positive(),
  offsetLossOhmsPerS: z.number().nonnegative(),
}) satisfies z.ZodType<Kit>;

export const calibrationSchema = z.object({
  name: z.string(),
  analyzer: z.string().optional(),
  takenAt: z.string().optional(),
  simulated: z.boolean().optional(),
  correctedBy: originSchema.shape.correctedBy,
  kit: kitSchema.optional(),
  readings: z.object({
    short: curveSchema,
    open: curveSchema,
    load: curveSchema,
    through: curveSchema.optional(),
    throughReflection: curveSchema.optional(),
    isolation: curveSchema.optional(),
  }),
}) satisfies z.ZodType<Calibration>;
