import { join } from "node:path";
import { z } from "zod";
import { sceneSchema } from "#shared/api/analyzer";
import { calibrationSchema } from "#shared/calibration/schema";
import { jobSchema } from "#shared/job";
import { feedlineUseSchema } from "#shared/line/schema";
import { preferencesSchema } from "#shared/preferences";
import { type Warning, attempt } from "#shared/problem";
import { checkPlan } from "#shared/rf/plan";
import { planSchema } from "#shared/rf/schemas";
import { remember } from "../store/remembered";
import type { Parts } from "./desk";
import { knownPortSchema } from "./known-port";

const SETTINGS = {
  kind: "settings",
  version: 1,
  extension: ".json",
  schema: z.object({
    preferences: preferencesSchema,
    plan: planSchema.refine((plan) => !attempt(() => checkPlan(plan)).problem, "expected a range that can be swept"),
    job: jobSchema,
    analyzer: knownPortSchema.optional(),
    demoScene: sceneSchema,
    lastFolder: z.string().optional(),
  }),
};

/** Apart from the settings, because it is large and seldom changes. */
const CORRECTION = {
  kind: "correction",
  version: 1,
  extension: ".json",
  schema: z.object({
    calibration: calibrationSchema.optional(),
    extensionS: z.number(),
    feedline: feedlineUseSchema.optional(),
  }),
};

/** Brings back what was set last time, and keeps it saved. Gives a function that waits for the disk. */
export async function restoreSettings({ home, bench, connection, demo }: Parts): Promise<() => Promise<unknown>> {
  const report = (problem: Warning): void => bench.notify(problem);
  const { $preferences, $plan, $job, $lastFolder, $calibration, $extensionS, $feedline } = bench;
  const settings = {
    preferences: $preferences,
    plan: $plan,
    job: $job,
    analyzer: connection.$known,
    demoScene: demo.$scene,
    lastFolder: $lastFolder,
  };
  const correction = { calibration: $calibration, extensionS: $extensionS, feedline: $feedline };
  const waits = await Promise.all([
    remember(join(home, "settings.json"), SETTINGS, settings, report),
    remember(join(home, "correction.json"), CORRECTION, correction, report),
  ]);
  return () => Promise.all(waits.map((saved) => saved()));
}
