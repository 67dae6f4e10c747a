import { z } from "zod";
import { curveSchema, originSchema } from "../rf/schemas";
import type { Calibration, Kit } from "./calibration";

const term = z.number().optional();
const definition = curveSchema.optional();

const kitSchema = z.object({
  shortDelayS: z.number(),
  shortHenries: z.number(),
  shortHenriesPerHz: term,
  shortHenriesPerHz2: term,
  shortHenriesPerHz3: term,
  openDelayS: z.number(),
  openFarads: z.number(),
  openFaradsPerHz: term,
  openFaradsPerHz2: term,
  openFaradsPerHz3: term,
  loadDelayS: term,
  loadOhms: z.number().positive(),
  loadFarads: term,
  loadHenries: term,
  offsetLossOhmsPerS: z.number().nonnegative(),
  definitions: z.object({ short: definition, open: definition, load: definition }).optional(),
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
