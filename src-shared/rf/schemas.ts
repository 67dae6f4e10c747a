import { z } from "zod";
import type { Band } from "./bands";
import type { SweepPlan } from "./plan";
import type { Warning } from "./problem";
import {
  type ComplexColumn,
  type Curve,
  type FrequencyRange,
  type Origin,
  type Sweep,
  type TwoPortParameter,
  twoPortColumnsOf,
} from "./sweep";

// Schemas stand apart from the types they check, so that pure calculation never loads the schema library.

export const columnSchema = z.custom<Float64Array>((value) => value instanceof Float64Array, "expected numbers");

export const complexColumnSchema = z.object({ re: columnSchema, im: columnSchema }) satisfies z.ZodType<ComplexColumn>;

export const frequencySchema = z.number().positive().max(1e12);

/** Any spelling of ISO 8601 that names its zone. */
export const timeSchema = z
  .string()
  .refine(
    (text) => /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(text) && !Number.isNaN(Date.parse(text)),
    "expected a time such as 2026-05-01T12:00:00Z",
  )
  .transform((text) => new Date(text).toISOString());

const rangeSchema = z.object({
  startHz: frequencySchema,
  stopHz: frequencySchema,
}) satisfies z.ZodType<FrequencyRange>;

export const LONGEST_BAND_NAME = 20;

export const bandSchema = rangeSchema
  .extend({ name: z.string().min(1).max(LONGEST_BAND_NAME) })
  .refine(({ startHz, stopHz }) => startHz < stopHz, "expected a start below the stop") satisfies z.ZodType<Band>;

export const warningSchema = z.object({
  code: z.string(),
  message: z.string(),
  covered: z.object({ startHz: z.number(), stopHz: z.number() }).optional(),
}) satisfies z.ZodType<Warning>;

export const originSchema = z.object({
  name: z.string(),
  correctedBy: z.enum(["none", "device", "host", "unknown"]),
  simulated: z.boolean().optional(),
  takenAt: z.string().optional(),
}) satisfies z.ZodType<Origin>;

export const curveSchema = complexColumnSchema
  .extend({ frequencyHz: columnSchema })
  .refine(isWellFormed, "expected rising frequencies and a finite value for each") satisfies z.ZodType<Curve>;

export const sweepSchema = complexColumnSchema
  .extend({
    frequencyHz: columnSchema,
    s21: complexColumnSchema.optional(),
    s12: complexColumnSchema.optional(),
    s22: complexColumnSchema.optional(),
    port2Ohms: z.number().positive().optional(),
    referenceOhms: z.number().positive(),
    origin: originSchema,
  })
  .refine(isWellFormed, "expected rising frequencies and a finite value for each") satisfies z.ZodType<Sweep>;

export const planSchema = z.object({
  ranges: z.array(rangeSchema).min(1).max(32).readonly(),
  points: z.number(),
  averages: z.number(),
  transmission: z.boolean(),
  bandwidthHz: z.number().positive().optional(),
  logarithmic: z.boolean().optional(),
  refine: z.boolean().optional(),
}) satisfies z.ZodType<SweepPlan>;

function isWellFormed(curve: Curve & Pick<Sweep, TwoPortParameter>): boolean {
  const { frequencyHz, re, im } = curve;
  const { length } = frequencyHz;
  const columns = [curve, ...twoPortColumnsOf(curve).map(([, column]) => column)];
  if (length === 0 || columns.some((column) => column.re.length !== length || column.im.length !== length))
    return false;
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(frequencyHz[i] + re[i] + im[i]) || (i > 0 && frequencyHz[i] <= frequencyHz[i - 1]))
      return false;
  }
  return true;
}
