import { join } from "node:path";
import { z } from "zod";
import { DEFAULT_TRIM_JOB } from "#shared/antenna/job";
import { sceneSchema } from "#shared/api/analyzer";
import { jobSchema } from "#shared/bench/job";
import { preferencesSchema } from "#shared/bench/preferences";
import { calibrationSchema } from "#shared/calibration/schema";
import { solveCalibration } from "#shared/calibration/solution";
import { feedlineUseSchema } from "#shared/feedline/schema";
import { DEFAULT_MATCH_JOB, matchJobSchema } from "#shared/matching/job";
import { checkPlan } from "#shared/rf/plan";
import { attempt } from "#shared/rf/problem";
import { planSchema } from "#shared/rf/schemas";
import { persistAtoms } from "../store/persist-atoms";
import { type Fields, isFields } from "../store/stored-format";
import { ADJUSTMENTS } from "./bench";
import { knownPortSchema } from "./known-port";
import type { Services } from "./services";

export const SETTINGS_FORMAT = {
  kind: "settings",
  version: 2,
  migrations: { 1: withOwners },
  extension: ".json",
  schema: z.object({
    preferences: preferencesSchema,
    plan: planSchema.refine((plan) => !attempt(() => checkPlan(plan)).problem, "expected a range that can be swept"),
    job: jobSchema,
    startingMatch: matchJobSchema.default(DEFAULT_MATCH_JOB),
    analyzer: knownPortSchema.optional(),
    demoScene: sceneSchema,
    lastFolder: z.string().optional(),
  }),
};

/** Version 1 had one power and tuner for all antennas, and took an antenna that nobody had described for a dipole. */
function withOwners(fields: Fields): Fields {
  const { data: job } = jobSchema.safeParse(fields.job);
  if (!job) return fields;
  const { antenna, aim, lengthM, steps } = job.trim;
  const isUnsaid = antenna === "dipole" && aim === "resonance" && lengthM === undefined && steps.length === 0;
  const { network: _, typedLoad: __, ...startingMatch } = job.match;
  return { startingMatch, ...fields, job: isUnsaid ? { ...job, trim: DEFAULT_TRIM_JOB } : job };
}

/** Apart from the settings, because it is large and seldom changes. */
export const CORRECTION_FORMAT = {
  kind: "correction",
  version: 2,
  migrations: { 1: withoutAliases },
  extension: ".json",
  schema: z.object({
    calibration: calibrationSchema
      .refine((calibration) => !attempt(() => solveCalibration(calibration)).problem, {
        error: "expected standards that can be solved",
        when: ({ issues }) => issues.length === 0,
      })
      .optional(),
    calibrationNames: z.record(z.string(), z.string()).default({}),
    extensionS: z.number(),
    feedline: feedlineUseSchema.optional(),
    setOnDemo: z.array(z.enum(ADJUSTMENTS)).readonly().default([]),
  }),
};

/** Version 1 wrote a library cable's other names too, which would cling to the next cable as an unknown field. */
function withoutAliases(fields: Fields): Fields {
  const use = fields.feedline;
  if (!isFields(use) || !isFields(use.feedline) || !isFields(use.feedline.type)) return fields;
  const { aliases: _, ...type } = use.feedline.type;
  return { ...fields, feedline: { ...use, feedline: { ...use.feedline, type } } };
}

/** Brings back what was set last time, and keeps it saved. Gives a function that waits for the disk. */
export async function restoreSettings({ home, bench, connection, demo }: Services): Promise<() => Promise<unknown>> {
  const { $preferences, $plan, $job, $lastFolder, $calibration, $extensionS, $feedline, $setOnDemo } = bench;
  const settings = {
    preferences: $preferences,
    plan: $plan,
    job: $job,
    startingMatch: bench.$startingMatch,
    analyzer: connection.$known,
    demoScene: demo.$scene,
    lastFolder: $lastFolder,
  };
  const correction = {
    calibration: $calibration,
    calibrationNames: bench.$calibrationNames,
    extensionS: $extensionS,
    feedline: $feedline,
    setOnDemo: $setOnDemo,
  };
  const waits = await Promise.all([
    persistAtoms(join(home, "settings.json"), SETTINGS_FORMAT, settings, bench.notify),
    persistAtoms(join(home, "correction.json"), CORRECTION_FORMAT, correction, bench.notify),
  ]);
  return () => Promise.all(waits.map((saved) => saved()));
}
