import { join } from "node:path";
import { isCalFile, writeCalFile } from "#shared/calibration/cal-file";
import type { Calibration } from "#shared/calibration/calibration";
import { type CalibrationFile, calibrationWarnings, importCalibration } from "#shared/calibration/import";
import { calibrationSchema } from "#shared/calibration/schema";
import { headOf, openText } from "#shared/formats/text/file";
import { attempt } from "#shared/rf/problem";
import { Collection } from "./collection";
import { type StoredFormat, decodeStored, encodeStored, storedKindOf, unchanged } from "./stored-format";

export const CALIBRATION_FORMAT: StoredFormat<Calibration> = {
  kind: "calibration",
  version: 2,
  extension: ".calibration.json",
  schema: calibrationSchema,
  migrations: { 1: unchanged },
};

/** Feedpoint's own format or another program's: the content decides. What it gives can be solved. */
export function decodeCalibration(bytes: Uint8Array, fileName: string): CalibrationFile {
  if (!storedKindOf(bytes)) return importCalibration(bytes, fileName);
  const calibration = decodeStored(CALIBRATION_FORMAT, bytes, fileName);
  return { calibration, warnings: calibrationWarnings(calibration) };
}

/** Whether a file is meant as a calibration, be it one that cannot be read. */
export function isCalibrationFile(bytes: Uint8Array, fileName: string): boolean {
  if (storedKindOf(bytes) === CALIBRATION_FORMAT.kind || /\.(cal|calibration\.json)$/i.test(fileName)) return true;
  return attempt(() => isCalFile(headOf(openText(bytes.subarray(0, 4096), fileName)))).value ?? false;
}

/** `.cal` is NanoVNA-Saver's layout; any other name gets Feedpoint's own format. */
export function encodeCalibration(calibration: Calibration, fileName: string): string {
  return /\.cal$/i.test(fileName) ? writeCalFile(calibration) : encodeStored(CALIBRATION_FORMAT, calibration);
}

export function calibrationCollection(home: string): Collection<Calibration> {
  return new Collection(join(home, "calibrations"), CALIBRATION_FORMAT);
}
