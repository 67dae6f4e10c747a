import { type Command, Option } from "commander";
import type { CalibrationFile } from "#shared/calibration/import";
import { type Corrected, type Correction, correct } from "#shared/correction/correct";
import { parseExtension } from "#shared/correction/port-extension";
import { type Feedline, libraryFeedline } from "#shared/feedline/feedline";
import type { ReadOptions } from "#shared/formats/format";
import { FREQUENCY_UNITS, unitNamed } from "#shared/formats/frequency-unit";
import { type SweepFile, readSweep } from "#shared/formats/read";
import { parseLength, parseSi } from "#shared/rf/parse";
import { Problem, type Warning } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import { readUserFile } from "../store/files";
import { positive, valueOption } from "./options";

export interface InputOptions extends ReadOptions {
  readonly cal?: string;
  readonly extension?: number;
  readonly feedline?: string;
  readonly cable?: string;
  readonly cableLength?: number;
  readonly z0?: number;
}

export interface LoadedSweep extends Corrected {
  readonly raw: Sweep;
  readonly correction: Correction;
  /** Those of `warnings` that are about the file itself. */
  readonly fileWarnings: readonly Warning[];
}

export const CAL_HELP = "apply a calibration file from `feedpoint calibrate`, NanoVNA-Saver or NanoVNA-App";

export function addCalibrationOptions(command: Command): Command {
  return command
    .option("--cal <file>", CAL_HELP)
    .addOption(
      valueOption(
        "--extension <delay>",
        "take out a short lead after the calibration point: its one-way delay (1.2ns), or its length and velocity factor (25cm@0.7)",
        parseExtension,
      ),
    );
}

/** The options of every command that takes an antenna's sweep. */
export function addInputOptions(command: Command): Command {
  const parseOhms = (text: string): number => parseSi(text, "Ω");
  return addCalibrationOptions(command)
    .addOption(
      new Option(
        "--feedline <file>",
        "show the antenna as it is at the far end of this feedline, saved by `feedpoint cable --out`",
      ).conflicts(["cable", "cableLength"]),
    )
    .option("--cable <name>", "the same for a feedline that you have not measured: its type, such as RG-213")
    .addOption(
      valueOption("--cable-length <length>", "the length of --cable, such as 20m or 66ft", positive(parseLength)),
    )
    .addOption(valueOption("--z0 <ohms>", "the impedance that counts as SWR 1 (default: 50)", positive(parseOhms)))
    .addOption(frequencyUnitOption());
}

export function frequencyUnitOption(): Option {
  return valueOption(
    "--frequency-unit <unit>",
    "the unit of a file's frequencies, if the file does not name it: Hz, kHz, MHz or GHz",
    (text) => {
      const unit = unitNamed(text);
      if (unit) return unit;
      throw new Problem("bad-value", `The units are ${FREQUENCY_UNITS.join(", ")}.`);
    },
  );
}

/** A file as it stands, without any correction. */
export async function readSweepFile(path: string, options: ReadOptions): Promise<SweepFile> {
  return readSweep(await readUserFile(path), path, options);
}

export async function loadSweep(path: string, options: InputOptions): Promise<LoadedSweep> {
  const file = await readSweepFile(path, options);
  const { correction, warnings } = await correctionOf(options);
  const corrected = correct(file.sweep, correction);
  return {
    ...corrected,
    raw: file.sweep,
    fileWarnings: file.warnings,
    correction,
    warnings: [...file.warnings, ...warnings, ...corrected.warnings],
  };
}

export async function correctionOf(options: InputOptions): Promise<{ correction: Correction; warnings: Warning[] }> {
  const file = options.cal === undefined ? undefined : await readCalibrationFile(options.cal);
  const feedline = await feedlineOf(options);
  return {
    correction: {
      calibration: file?.calibration,
      extensionS: options.extension,
      feedline: feedline && { feedline, mode: "subtract" },
      referenceOhms: options.z0,
    },
    warnings: [...(file?.warnings ?? [])],
  };
}

// The stored formats are loaded only when they are called for: their schemas would slow every start.

async function readCalibrationFile(path: string): Promise<CalibrationFile> {
  const { decodeCalibration } = await import("../store/calibrations");
  return decodeCalibration(await readUserFile(path), path);
}

async function feedlineOf({ feedline, cable, cableLength }: InputOptions): Promise<Feedline | undefined> {
  if (feedline !== undefined) return (await import("../store/cables")).readFeedlineFile(feedline);
  if (cable !== undefined && cableLength !== undefined) return libraryFeedline(cable, cableLength);
  if (cable === undefined && cableLength === undefined) return undefined;
  throw new Problem("bad-options", "--cable and --cable-length go together, as in --cable RG-213 --cable-length 20m.");
}
