import type { Command, Option } from "commander";
import { correct } from "#shared/correction/correct";
import { checkVelocityFactor } from "#shared/feedline/feedline";
import { parseNumber } from "#shared/rf/parse";
import { type Warning, distinct } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import { CAL_HELP, type InputOptions, correctionOf, frequencyUnitOption, readSweepFile } from "./input";
import { jsonOption, unitsOption, valueOption } from "./options";

/** `0.66` or `66%`. */
export function velocityFactorOption(): Option {
  return valueOption("--vf <factor>", "the cable's velocity factor, such as 0.66", (text) => {
    const [digits, percent] = text.trim().split(/(%)$/);
    const velocityFactor = parseNumber(digits) / (percent ? 100 : 1);
    checkVelocityFactor(velocityFactor);
    return velocityFactor;
  });
}

/** What `cable` and `tdr` share. They look at the feedline itself, so none can be subtracted. */
export function addCableOptions(command: Command): Command {
  return command
    .option("--cal <file>", CAL_HELP)
    .addOption(frequencyUnitOption())
    .addOption(unitsOption())
    .addOption(jsonOption());
}

/** Reads and calibrates the files that were given; a warning that several of them earn is given once. */
export async function loadCableSweeps(
  paths: readonly (string | undefined)[],
  options: InputOptions,
): Promise<{ sweeps: (Sweep | undefined)[]; warnings: Warning[] }> {
  const { correction, warnings } = await correctionOf(options);
  const sweeps = [];
  for (const path of paths) {
    const file = path === undefined ? undefined : await readSweepFile(path, options);
    const corrected = file && correct(file.sweep, correction);
    sweeps.push(corrected?.sweep);
    warnings.push(...(file?.warnings ?? []), ...(corrected?.warnings ?? []));
  }
  return { sweeps, warnings: distinct(warnings) };
}
