import { basename } from "node:path";
import { type Command, Option } from "commander";
import { conditionOf } from "#shared/feedline/condition";
import { type CableType, findCableType } from "#shared/feedline/library";
import { lossByBand, lossCells } from "#shared/feedline/loss-table";
import { measureCable } from "#shared/feedline/measure/measure";
import { type CableMeasurement, METHOD_NAMES, lossDbAt } from "#shared/feedline/measure/measurement";
import { figuresOfCable } from "#shared/feedline/measure/summary";
import { type Region, bandAt, bandsOf } from "#shared/rf/bands";
import type { Units } from "#shared/rf/format";
import { parseLength } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { addCableOptions, loadCableSweeps, velocityFactorOption } from "../cable-input";
import type { InputOptions } from "../input";
import { atOption, positive, regionOption, valueOption } from "../options";
import { type OutputOptions, print, refuseOverwriting, textTable } from "../output";

interface Options extends InputOptions, OutputOptions {
  readonly open?: string;
  readonly short?: string;
  readonly load?: string;
  readonly magnitudes?: boolean;
  readonly length?: number;
  readonly vf?: number;
  readonly type?: CableType;
  readonly at: readonly number[];
  readonly out?: string;
  readonly region: Region;
  readonly units: Units;
}

const POWER_W = 100;

export function define(command: Command): void {
  command
    .option("--open <file>", "the sweep with the far end open")
    .option("--short <file>", "the sweep with the far end shorted")
    .addOption(
      new Option("--load <file>", "the sweep with 50 Ω on the far end, for Z0 alone").conflicts([
        "open",
        "short",
        "at",
        "out",
      ]),
    )
    .addOption(
      new Option("--magnitudes", "use the ripple of one end's magnitudes, and not its phase").conflicts([
        "load",
        "out",
      ]),
    )
    .addOption(valueOption("--length <length>", "the cable's length", positive(parseLength)).conflicts("vf"))
    .addOption(velocityFactorOption())
    .addOption(valueOption("--type <name>", "compare with new cable of this type, such as RG-213", findCableType))
    .addOption(atOption())
    .option("--out <file>", "save the cable, for --feedline")
    .addOption(regionOption());
  addCableOptions(command).action(cable);
}

async function cable(options: Options): Promise<void> {
  const { out, type } = options;
  const paths = [options.open, options.short, options.load];
  if (out !== undefined) await refuseOverwriting(out, [...paths, options.cal]);
  const { sweeps, warnings } = await loadCableSweeps(paths, options);
  const measurement = measured(sweeps, options);
  const { loss, delayS, z0Ohms, lengthM, velocityFactor, method, trust, findings } = measurement;
  const at = options.at.map((frequencyHz) => ({ frequencyHz, lossDb: loss ? lossDbAt(loss, frequencyHz) : NaN }));
  const verdict = type && conditionOf(measurement, type, options.at[0]);
  if (out !== undefined) await save(measurement, out);

  const bands = bandsOf(options.region);
  const rows =
    loss && at.length === 0
      ? lossByBand(rangeOf(loss), bands, (frequencyHz) => lossDbAt(loss, frequencyHz))
      : at.map((row) => ({ ...row, band: bandAt(bands, row.frequencyHz)?.name }));
  const lines = [
    ...textTable([["Method", METHOD_NAMES[method]], ...figuresOfCable(measurement, options.units)]),
    ...(loss ? ["", ...textTable(lossCells(rows, { lengthM, powerW: POWER_W, units: options.units }))] : []),
    "",
    ...(verdict ? [verdict.text] : []),
    ...findings,
    trust,
    ...(out === undefined ? [] : [`Written to ${out}. Subtract it with --feedline.`]),
  ];
  const fields = {
    method,
    z0Ohms,
    delayNs: delayS && delayS * 1e9,
    lengthM,
    velocityFactor,
    at,
    verdict,
    findings,
    trust,
  };
  print({ fields, lines, warnings: [...warnings, ...measurement.warnings] }, options);
}

function measured([open, short, load]: readonly (Sweep | undefined)[], options: Options): CableMeasurement {
  const known = {
    lengthM: options.length,
    velocityFactor: options.vf ?? options.type?.velocityFactor,
    units: options.units,
  };
  const { magnitudes } = options;
  if (!open && !short && !load)
    throw new Problem("bad-options", "Give the cable's sweeps: --open FILE, --short FILE, or better, both.");
  if (magnitudes && open && short) throw new Problem("bad-options", "--magnitudes takes one sweep: --open or --short.");
  return measureCable({ open, short, load, magnitudes }, known);
}

async function save({ feedline, warnings }: CableMeasurement, path: string): Promise<void> {
  if (!feedline) {
    const cause = warnings.find(({ code }) => code === "aliased")?.message ?? "These sweeps have no phase.";
    throw new Problem(
      "no-feedline",
      `${path} was not written: a feedline cannot be subtracted without its delay. ${cause}`,
    );
  }
  // Loaded only now, because its schema would slow every start.
  const { writeFeedlineFile } = await import("../../store/cables");
  await writeFeedlineFile(path, { ...feedline, name: basename(path).replace(/(?<=.)(\.cable)?\.\w+$/, "") });
}
