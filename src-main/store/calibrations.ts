import { join } from "node:path";
import { isCalFile, writeCalFile } from "#shared/calibration/cal-file";
import type { Calibration } from "#shared/calibration/calibration";
import { type CalibrationFile, calibrationWarnings, importCalibration } from "#shared/calibration/import";
import { calibrationSchema } from "#shared/calibration/schema";
import { headOf, openText } from "#shared/formats/text/file";
import { readJson } from "#shared/formats/text/json";
import { attempt } from "#shared/rf/problem";
import { Collection } from "./collection";
import { MOST_STORED_PARTS } from "./exact-json";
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
  const own = ownContent(bytes, fileName);
  if (!own) return importCalibration(bytes, fileName);
  const calibration = decodeStored(CALIBRATION_FORMAT, own, fileName);
  return { calibration, warnings: calibrationWarnings(calibration) };
}

/** A file that was passed on may have been through an editor or a chat, with its keys in any order. */
function ownContent(bytes: Uint8Array, fileName: string): Uint8Array | undefined {
  const json = attempt(() => JSON.stringify(readJson(openText(bytes, fileName), MOST_STORED_PARTS))).value;
  if (json?.includes('"format":"feedpoint-')) return Buffer.from(json);
  return storedKindOf(bytes) ? bytes : undefined;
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
