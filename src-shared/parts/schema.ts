import { z } from "zod";
import { frequencySchema } from "../rf/schemas";
import { PART_KIND_NAMES, type Part } from "./kinds";
import { FIXTURE_NAMES, STUB_WAVES, TRANSFORMER_METHODS } from "./part";

export const partSchema = z.object({
  kind: z.enum(PART_KIND_NAMES),
  simulated: z.boolean().optional(),
  fixture: z.enum(FIXTURE_NAMES).optional(),
  atHz: z.array(frequencySchema).max(32).readonly().optional(),
  targetHz: frequencySchema.optional(),
  turns: z.number().positive().optional(),
  wantedHenries: z.number().positive().optional(),
  ratio: z.number().min(1).optional(),
  method: z.enum(TRANSFORMER_METHODS).optional(),
  resistorOhms: z.number().min(0).optional(),
  lengthM: z.number().positive().optional(),
  wave: z.enum(STUB_WAVES).optional(),
}) satisfies z.ZodType<Part>;
