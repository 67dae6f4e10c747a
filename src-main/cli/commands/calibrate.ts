import type { Command } from "commander";
import { type Kit, REFLECTION_STANDARDS, type ReflectionStandard } from "#shared/calibration/calibration";
import { KIT_QUANTITIES, parseKitQuantity, readDefinition } from "#shared/calibration/data-sheet";
import { nameOfFile } from "#shared/calibration/import";
import { IDEAL_KIT } from "#shared/calibration/kit";
import { makeCalibration } from "#shared/calibration/make";
import { solveCalibration } from "#shared/calibration/solution";
import { formatCount, formatRange } from "#shared/rf/format";
import { Problem, type Warning } from "#shared/rf/problem";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { encodeCalibration } from "../../store/calibrations";
import { readUserFile, writeSafely } from "../../store/files";
import { type InputOptions, frequencyUnitOption, readSweepFile } from "../input";
import { jsonOption, valueOption } from "../options";
import { type OutputOptions, print, refuseOverwriting } from "../output";

type DefinitionOptions = Readonly<Partial<Record<`${ReflectionStandard}Definition`, string>>>;

interface Options extends InputOptions, OutputOptions, DefinitionOptions {
  readonly short: string;
  readonly open: string;
  readonly load: string;
  readonly through?: string;
  readonly isolation?: string;
  readonly out: string;
}

const QUANTITY_OPTIONS = KIT_QUANTITIES.map((quantity) => {
  const { name, standard, terms } = quantity;
  const flags = `--${name.toLowerCase().replace(" ", "-")} <${terms[0].unit}>`;
  const list = terms.length > 1 ? `: ${terms[0].label}, or ${terms.map(({ label }) => label).join(",")}` : "";
  const option = valueOption(flags, `the ${name.toLowerCase()} from your kit's data sheet${list}`, (text) =>
    parseKitQuantity(text, quantity),
  );
  return standard ? option.conflicts(`${standard}Definition`) : option;
});

export function define(command: Command): void {
  command
    .requiredOption("--short <file>", "the sweep of the short")
    .requiredOption("--open <file>", "the sweep of the open")
    .requiredOption("--load <file>", "the sweep of the 50 Ω load")
    .option("--through <file>", "to calibrate S21 too: a sweep with the two ports joined by a cable")
    .option("--isolation <file>", "with --through: a sweep with nothing between the ports, to take out leakage")
    .requiredOption(
      "--out <file>",
      "save the calibration here, such as cal.json; a name that ends in .cal gives a file for NanoVNA-Saver",
    );
  for (const option of QUANTITY_OPTIONS) command.addOption(option);
  for (const standard of REFLECTION_STANDARDS) {
    command.option(
      `--${standard}-definition <file>`,
      `in place of data sheet values: the maker's .s1p file for your ${standard}`,
    );
  }
  command
    .addOption(frequencyUnitOption())
    .addOption(jsonOption())
    .action(async (options: Options) => calibrate(options, await kitOf(options, command.opts())));
}

async function kitOf(options: Options, values: Partial<Record<string, Partial<Kit>>>): Promise<Kit | undefined> {
  let kit: Kit | undefined;
  for (const option of QUANTITY_OPTIONS) {
    const terms = values[option.attributeName()];
    if (terms) kit = { ...(kit ?? IDEAL_KIT), ...terms };
  }
  for (const standard of REFLECTION_STANDARDS) {
    const path = options[`${standard}Definition`];
    if (path === undefined) continue;
    await refuseOverwriting(options.out, [path]);
    const definition = readDefinition(await readUserFile(path), path, options);
    kit = { ...(kit ?? IDEAL_KIT), definitions: { ...kit?.definitions, [standard]: definition } };
  }
  return kit;
}

async function calibrate(options: Options, kit: Kit | undefined): Promise<void> {
  const { short, open, load, through, isolation, out } = options;
  if (isolation && !through) throw new Problem("bad-options", "--isolation needs --through too.");
  await refuseOverwriting(out, [short, open, load, through, isolation]);

  const fileWarnings: Warning[] = [];
  const read = async (path: string, mayLackReflection = false): Promise<Sweep> => {
    const { sweep, warnings } = await readSweepFile(path, { ...options, mayLackReflection });
    // A standard need not look like an antenna, and the calibration's own checks judge it.
    fileWarnings.push(...warnings.filter(({ code }) => !["no-reflection", "unsigned-reactance"].includes(code)));
    return sweep;
  };
  const sweeps = {
    short: await read(short),
    open: await read(open),
    load: await read(load),
    ...(through && { through: await read(through, true) }),
    ...(isolation && { isolation: await read(isolation, true) }),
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
