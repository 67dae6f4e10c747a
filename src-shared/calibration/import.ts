import { type TextFile, headOf, openText } from "../formats/text/file";
import { isJson } from "../formats/text/json";
import { Problem, type Warning, attempt } from "../rf/problem";
import { aboutCalibration } from "./apply";
import { isCalFile, readCalFile } from "./cal-file";
import type { Calibration } from "./calibration";
import { solveCalibration } from "./solution";

export interface CalibrationFile {
  readonly calibration: Calibration;
  readonly warnings: readonly Warning[];
}

/** Reads another program's calibration. One with a doubtful standard is given, with a warning. */
export function importCalibration(bytes: Uint8Array, fileName: string): CalibrationFile {
  const file = textOf(bytes, fileName);
  if (!isCalFile(headOf(file))) throw unreadable(fileName, whatItIs(file));
  const { calibration, warnings } = readCalFile(file, nameOfFile(fileName));
  return { calibration, warnings: [...warnings, ...calibrationWarnings(calibration)] };
}

/** What may be wrong with its standards. What certainly is, is said with every sweep that it corrects. */
export function calibrationWarnings(calibration: Calibration): Warning[] {
  const doubts = solveCalibration(calibration).findings.filter(({ certain }) => !certain);
  return doubts.map((doubt) => aboutCalibration(calibration, doubt));
}

/** "shack/HF.cal" → "HF" */
export function nameOfFile(path: string): string {
  return path.replace(/^.*[\\/]/s, "").replace(/(?<=.)(\.calibration)?\.\w+$/, "");
}

function textOf(bytes: Uint8Array, fileName: string): TextFile {
  const { value, problem } = attempt(() => openText(bytes, fileName));
  if (!problem) return value;
  if (!problem.message.includes("binary data")) throw problem;
  throw unreadable(fileName, "binary data, like the .cal that a NanoVNA saves on its SD card");
}

function whatItIs(file: TextFile): string {
  const start = file.text.slice(0, 4000);
  if (/calFileVersion/.test(start)) return "a NanoVNA-QT calibration";
  if (isJson(file))
    return /"(calkit|measurements)"/.test(file.text)
      ? "a LibreVNA calibration"
      : "another program's JSON, like LibreVNA's .cal";
  if (/^\s*#\s*([kmg]?hz|s)\b/im.test(start)) return "a sweep, not a calibration";
  return "no calibration that Feedpoint knows";
}

function unreadable(fileName: string, what: string): Problem {
  return new Problem(
    "unknown-calibration",
    `${fileName} is ${what}. Feedpoint reads its own calibrations, NanoVNA-Saver's and NanoVNA-App's. ` +
      "It can also make one from sweeps of a short, an open and a load.",
  );
}
