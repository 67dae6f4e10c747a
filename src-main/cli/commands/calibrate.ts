import type { Command } from "commander";
import type { Kit } from "#shared/calibration/calibration";
import { nameOfFile } from "#shared/calibration/import";
import { IDEAL_KIT, KIT_FIELDS, parseKitValue } from "#shared/calibration/kit";
import { makeCalibration } from "#shared/calibration/make";
import { solveCalibration } from "#shared/calibration/solution";
import { formatCount, formatRange } from "#shared/rf/format";
import { Problem, type Warning } from "#shared/rf/problem";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { encodeCalibration } from "../../store/calibrations";
import { writeSafely } from "../../store/files";
import { type InputOptions, frequencyUnitOption, readSweepFile } from "../input";
import { jsonOption, valueOption } from "../options";
import { type OutputOptions, print, refuseOverwriting } from "../output";

interface Options extends InputOptions, OutputOptions {
  readonly short: string;
  readonly open: string;
  readonly load: string;
  readonly through?: string;
  readonly isolation?: string;
  readonly out: string;
}

const KIT_OPTIONS = Object.entries(KIT_FIELDS).map(([key, field]) => {
  const flags = `--${field.label.toLowerCase().replace(" ", "-")} <${field.unit}>`;
  return {
    key,
    option: valueOption(flags, `the kit's ${field.label.toLowerCase()}`, (text) => parseKitValue(text, field)),
  };
});

export function define(command: Command): void {
  command
    .requiredOption("--short <file>", "the sweep of the short")
    .requiredOption("--open <file>", "the sweep of the open")
    .requiredOption("--load <file>", "the sweep of the 50 Ω load")
    .option("--through <file>", "a two-port sweep with the ports joined, to correct S21")
    .option("--isolation <file>", "a two-port sweep with nothing between the ports")
    .requiredOption("--out <file>", "where to write the calibration; .cal is NanoVNA-Saver's layout");
  for (const { option } of KIT_OPTIONS) command.addOption(option);
  command
    .addOption(frequencyUnitOption())
    .addOption(jsonOption())
    .action((options: Options) => calibrate(options, kitOf(command.opts())));
}

function kitOf(values: Record<string, unknown>): Kit | undefined {
  const entries = KIT_OPTIONS.map(({ key, option }) => [key, values[option.attributeName()]] as const);
  const given = entries.filter(([, value]) => value !== undefined);
  return given.length > 0 ? { ...IDEAL_KIT, ...Object.fromEntries(given) } : undefined;
}

async function calibrate(options: Options, kit: Kit | undefined): Promise<void> {
  const { short, open, load, through, isolation, out } = options;
  if (isolation && !through) throw new Problem("bad-options", "--isolation is of use only with --through.");
  await refuseOverwriting(out, [short, open, load, through, isolation]);

  const fileWarnings: Warning[] = [];
  const read = async (path: string): Promise<Sweep> => {
    const { sweep, warnings } = await readSweepFile(path, options);
    fileWarnings.push(...warnings);
    return sweep;
  };
  const sweeps = {
    short: await read(short),
    open: await read(open),
    load: await read(load),
    ...(through && { through: await read(through) }),
    ...(isolation && { isolation: await read(isolation) }),
  };
  const { calibration, warnings } = makeCalibration(sweeps, { name: nameOfFile(out), kit });
  await writeSafely(out, encodeCalibration(calibration, out));

  const { terms } = solveCalibration(calibration);
  const points = terms.frequencyHz.length;
  const standards = Object.keys(sweeps);
  const lines = [
    `Calibrated from ${formatRange(rangeOf(terms))}, ${formatCount(points, "point")}: ${standards.join(", ")}.`,
    `Written to ${out}. Use it with --cal.`,
  ];
  print({ fields: { points, ...rangeOf(terms), standards }, lines, warnings: [...fileWarnings, ...warnings] }, options);
}
