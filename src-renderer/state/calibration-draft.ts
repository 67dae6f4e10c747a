import { computed } from "nanostores";
import type { Kit } from "#shared/calibration/calibration";
import { type StandardName, type StandardSweeps, checkSweeps } from "#shared/calibration/make";
import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { SweepPlan } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import { request } from "./station";
import { confirmClosingWhile, restorableAtom } from "./work-in-progress";

export interface CalibrationSetup {
  readonly name: string;
  readonly plan: SweepPlan;
  readonly kit?: Kit;
}

export interface Draft extends CalibrationSetup {
  readonly analyzer: AnalyzerInfo;
  /** An index into `standardsOf`; one past its end is the final check. */
  readonly step: number;
  readonly sweeps: Partial<StandardSweeps>;
  readonly doubts: readonly Warning[];
}

/** The calibration under way. It outlives the dialog, so that a stray Escape loses no standard. */
export const $draft = restorableAtom<Draft | undefined>("calibrationDraft", undefined);

confirmClosingWhile(
  computed($draft, (draft) => Object.keys(draft?.sweeps ?? {}).length > 0),
  "calibration",
);

export function standardsOf({ plan }: CalibrationSetup): StandardName[] {
  return plan.transmission ? ["short", "open", "load", "isolation", "through"] : ["short", "open", "load"];
}

/** Takes a fresh sweep of the present standard, and goes on. Rejects with the reason if it is certainly wrong. */
export async function measureStandard(draft: Draft): Promise<void> {
  const sweep = await request("calibration.measure", draft.plan);
  // The user has gone back, or started again, in the meantime.
  if ($draft.get() !== draft) return;
  const sweeps = { ...draft.sweeps, [standardsOf(draft)[draft.step]]: sweep };
  $draft.set({ ...draft, sweeps, doubts: checkSweeps(sweeps), step: draft.step + 1 });
}

/** Going back forgets that standard and those after it. */
export function goToStep(draft: Draft, step: number): void {
  const done: readonly string[] = standardsOf(draft).slice(0, step);
  const sweeps = Object.fromEntries(Object.entries(draft.sweeps).filter(([name]) => done.includes(name)));
  $draft.set({ ...draft, step, sweeps, doubts: step > draft.step ? draft.doubts : [] });
}
