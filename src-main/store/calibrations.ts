import { join } from "node:path";
import { writeCalFile } from "#shared/calibration/cal-file";
import type { Calibration } from "#shared/calibration/calibration";
import { type CalibrationFile, importCalibration } from "#shared/calibration/import";
import { calibrationSchema } from "#shared/calibration/schema";
import { solutionOf } from "#shared/calibration/solution";
import { Shelf } from "./shelf";
import { type StoredFormat, decodeStored, encodeStored, storedKindOf } from "./stored-format";

export const CALIBRATION_FORMAT: StoredFormat<Calibration> = {
  kind: "calibration",
  version: 1,
  extension: ".calibration.json",
  schema: calibrationSchema,
};

/** Feedpoint's own format or another program's: the content decides. What it gives can be solved. */
export function decodeCalibration(bytes: Uint8Array, fileName: string): CalibrationFile {
  if (!storedKindOf(bytes)) return importCalibration(bytes, fileName);
  const calibration = decodeStored(CALIBRATION_FORMAT, bytes, fileName);
  solutionOf(calibration);
  return { calibration, warnings: [] };
}

/** `.cal` is NanoVNA-Saver's layout; any other name gets Feedpoint's own format. */
export function encodeCalibration(calibration: Calibration, fileName: string): string {
  return /\.cal$/i.test(fileName) ? writeCalFile(calibration) : encodeStored(CALIBRATION_FORMAT, calibration);
}

export function calibrationShelf(home: string): Shelf<Calibration> {
  return new Shelf(join(home, "calibrations"), CALIBRATION_FORMAT);
}
