import { z } from "zod";
import { columnSchema, complexColumnSchema, frequencySchema, timeSchema } from "../rf/schemas";
import type { CableType } from "./cable-type";
import { type Feedline, type FeedlineUse, LONGEST_LINE_M, type MeasuredFeedline } from "./feedline";

const nameSchema = z.string().min(1).max(300);
const lengthSchema = z.number().positive().max(LONGEST_LINE_M);
const coefficientSchema = z.number().min(0).max(1e4);

const lossTableSchema = z
  .array(z.object({ frequencyHz: frequencySchema, dbPer100M: z.number().positive().max(1e4) }))
  .min(1)
  .max(100)
  .refine((rows) => rises(rows.map((row) => row.frequencyHz)), "expected rising frequencies")
  .readonly();

export const cableTypeSchema = z.object({
  name: nameSchema,
  z0Ohms: z.number().min(1).max(2000),
  velocityFactor: z.number().min(0.01).max(1),
  loss: z.union([
    z.object({ dc: coefficientSchema, skin: coefficientSchema, dielectric: coefficientSchema }),
    lossTableSchema,
  ]),
  ratedVolts: z.number().positive().optional(),
}) satisfies z.ZodType<CableType>;

export const feedlineSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("typed"), name: nameSchema, type: cableTypeSchema, lengthM: lengthSchema }),
  z
    .object({
      kind: z.literal("measured"),
      name: nameSchema,
      delayS: z.number().positive().max(1),
      lengthM: lengthSchema.optional(),
      frequencyHz: columnSchema,
      z0: complexColumnSchema,
      propagation: complexColumnSchema,
      nearEnd: z.object({ reflection: complexColumnSchema, radians: columnSchema }).optional(),
      uncertaintyDb: columnSchema.optional(),
      measuredAt: timeSchema.optional(),
      typeName: nameSchema.optional(),
    })
    .refine(isWellFormed, "expected rising frequencies, and a finite Z0 and loss for each"),
]) satisfies z.ZodType<Feedline>;

export const feedlineUseSchema = z.object({
  feedline: feedlineSchema,
  mode: z.enum(["off", "subtract", "add"]),
}) satisfies z.ZodType<FeedlineUse>;

function isWellFormed({ frequencyHz, z0, propagation, nearEnd, uncertaintyDb }: MeasuredFeedline): boolean {
  const columns = [frequencyHz, z0.re, z0.im, propagation.re, propagation.im];
  if (nearEnd) columns.push(nearEnd.reflection.re, nearEnd.reflection.im, nearEnd.radians);
  if (uncertaintyDb) columns.push(uncertaintyDb);
  return (
    frequencyHz.length >= 2 &&
    frequencyHz[0] > 0 &&
    rises([...frequencyHz]) &&
    columns.every((column) => column.length === frequencyHz.length && column.every(Number.isFinite))
  );
}

function rises(values: readonly number[]): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1]);
}
