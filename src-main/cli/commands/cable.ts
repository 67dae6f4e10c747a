import { basename } from "node:path";
import { type Command, Option } from "commander";
import { conditionOf } from "#shared/feedline/condition";
import type { MeasuredFeedline } from "#shared/feedline/feedline";
import { type CableChange, changesSince, labelled } from "#shared/feedline/history";
import { type CableType, findCableType } from "#shared/feedline/library";
import { lossByBand, lossCells } from "#shared/feedline/loss-table";
import { measureCable } from "#shared/feedline/measure/measure";
import { type CableMeasurement, METHOD_NAMES, lossDbAt } from "#shared/feedline/measure/measurement";
import { cableHeadline, figuresOfCable } from "#shared/feedline/measure/summary";
import { type Region, bandAt, bandsOf } from "#shared/rf/bands";
import type { Units } from "#shared/rf/format";
import { parseLength } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { addCableOptions, loadCableSweeps, velocityFactorOption } from "../cable-input";
import type { InputOptions } from "../input";
import { atOption, listOption, positive, regionOption, valueOption } from "../options";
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
  readonly previous: readonly string[];
  readonly out?: string;
  readonly region: Region;
  readonly units: Units;
}

const POWER_W = 100;

export function define(command: Command): void {
  command
    .option("--open <file>", "a sweep of the cable with its far end open")
    .option("--short <file>", "a sweep of the cable with its far end shorted; give both for the best result")
    .addOption(
      new Option(
        "--load <file>",
        "or a sweep with 50 Ω on the far end, which gives only the cable's impedance",
      ).conflicts(["open", "short", "at", "out"]),
    )
    .addOption(
      new Option(
        "--magnitudes",
        "ignore the phase and go by the ripple of the SWR, where the phase cannot be trusted",
      ).conflicts(["load", "out"]),
    )
    .addOption(
      valueOption(
        "--length <length>",
        "the cable's length, such as 20m, to find its velocity factor (or give --vf, to find its length)",
        positive(parseLength),
      ).conflicts("vf"),
    )
    .addOption(velocityFactorOption())
    .addOption(valueOption("--type <name>", "compare with new cable of this type, such as RG-213", findCableType))
    .addOption(atOption())
    .addOption(
      listOption(
        "--previous <file>",
        "compare with an earlier measurement of this cable, saved by --out; may be repeated",
        String,
      ).conflicts(["load", "magnitudes"]),
    )
    .option("--out <file>", "save the measurement, so that --feedline can subtract this cable from an antenna's sweep")
    .addOption(regionOption());
  addCableOptions(command).action(cable);
}

async function cable(options: Options): Promise<void> {
  const { out, type } = options;
  const paths = [options.open, options.short, options.load];
  if (out !== undefined) await refuseOverwriting(out, [...paths, options.cal, ...options.previous]);
  const { sweeps, warnings } = await loadCableSweeps(paths, options);
  const measurement = measured(sweeps, options);
  const { loss, delayS, z0Ohms, lengthM, velocityFactor, method, trust, findings, uncertainty } = measurement;
  const at = options.at.map((frequencyHz) => ({ frequencyHz, lossDb: loss ? lossDbAt(loss, frequencyHz) : NaN }));
  const condition = type && conditionOf(measurement, type);
  const changes = await compare(measurement, options.previous);
  if (out !== undefined) await save(measurement, out, type);

  const bands = bandsOf(options.region);
  const rows =
    loss && at.length === 0
      ? lossByBand(rangeOf(loss), bands, (frequencyHz) => lossDbAt(loss, frequencyHz))
      : at.map((row) => ({ ...row, band: bandAt(bands, row.frequencyHz)?.name }));
  const lines = [
    ...(loss ? [cableHeadline(loss, { bands, powerW: POWER_W, usedHz: options.at.at(0) }, condition), ""] : []),
    ...textTable([["Method", METHOD_NAMES[method]], ...figuresOfCable(measurement, options.units)]),
    ...(loss ? ["", ...textTable(lossCells(rows, { lengthM, powerW: POWER_W, units: options.units }))] : []),
    "",
    ...(condition ? [condition.text] : []),
    ...changes.map(({ text }) => text),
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
    uncertainty: uncertainty && {
      lossDb: Math.max(...uncertainty.lossDb),
      z0Ohms: uncertainty.z0Ohms,
      delayNs: delayS && uncertainty.delayS * 1e9,
    },
    verdict: condition && { grade: condition.grade, text: condition.text },
    changes,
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
  if (magnitudes && open && short)
    throw new Problem("bad-options", "With --magnitudes, give either --open or --short, not both.");
  return measureCable({ open, short, load, magnitudes }, known);
}

/** Loaded only when it is needed, because its schema would slow every start. */
const cableFiles = (): Promise<typeof import("../../store/cables")> => import("../../store/cables");

async function compare(measurement: CableMeasurement, paths: readonly string[]): Promise<CableChange[]> {
  if (paths.length === 0) return [];
  const { readFeedlineFile } = await cableFiles();
  const earlier = [];
  for (const path of paths) {
    const cable = await readFeedlineFile(path);
    if (cable.kind === "measured") earlier.push(cable);
    else
      throw new Problem(
        "bad-options",
        `${path} holds a data sheet's figures, but --previous needs a cable that was measured.`,
      );
  }
  return changesSince(
    earlier,
    feedlineOf(measurement, "The cables cannot be compared, because this one's delay is not known."),
  );
}

async function save(measurement: CableMeasurement, path: string, type?: CableType): Promise<void> {
  const feedline = feedlineOf(
    measurement,
    `${path} was not written, because the cable's delay is not known, and subtracting a feedline needs it.`,
  );
  const { writeFeedlineFile } = await cableFiles();
  await writeFeedlineFile(path, labelled(feedline, basename(path).replace(/(?<=.)(\.cable)?\.\w+$/, ""), type));
}

function feedlineOf({ feedline, warnings }: CableMeasurement, failure: string): MeasuredFeedline {
  if (feedline) return feedline;
  const cause = warnings.find(({ code }) => code === "aliased")?.message ?? "These sweeps have no phase.";
  throw new Problem("no-feedline", `${failure} ${cause}`);
}
