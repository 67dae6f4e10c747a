import { z } from "zod";
import type { CorrectionStatus } from "../bench/correction-status";
import { calibrationSchema } from "../calibration/schema";
import type { CalibrationSummary } from "../calibration/summary";
import { LONGEST_EXTENSION_S } from "../correction/port-extension";
import type { Warning } from "../rf/problem";
import { planSchema } from "../rf/schemas";
import type { Sweep } from "../rf/sweep";
import { fileSchema, takes, takesNothing } from "./method";

const id = z.string().max(300);

export interface KeptCalibration extends CalibrationSummary {
  readonly id: string;
}

export interface CalibrationListing {
  /** Newest first. */
  readonly kept: readonly KeptCalibration[];
  /** Files that are damaged or from a newer version. They stay as they are. */
  readonly unreadable: readonly Warning[];
}

export const calibrationMethods = {
  /** A fresh sweep of a standard, raw where the analyzer allows. */
  "calibration.measure": takes(planSchema).gives<Sweep>(),
  /** Keeps it, and puts it in force for the sweeps to come. */
  "calibration.keep": takes(calibrationSchema).gives(),
  "calibration.import": takes(fileSchema).gives(),
  /** Puts it in force, for the sweep on show too. Without an id, none is. */
  "calibration.use": takes(z.object({ id: id.optional() })).gives(),
  "calibration.export": takes(z.object({ id, extension: z.enum([".cal", ".calibration.json"]) })).gives<string>(),
  "calibration.delete": takes(z.object({ id })).gives(),
  "calibration.restore": takes(z.object({ id })).gives(),
  "calibration.refresh": takesNothing.gives(),
  "calibration.extend": takes(z.number().min(-LONGEST_EXTENSION_S).max(LONGEST_EXTENSION_S)).gives(),
};

export interface CalibrationTopics {
  readonly calibrations: CalibrationListing;
  readonly calibrationInForce: CalibrationSummary | undefined;
  readonly extensionS: number;
  readonly correctionStatus: CorrectionStatus;
}
