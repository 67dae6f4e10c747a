import { diagnose } from "#shared/antenna/diagnosis";
import { noAntennaWarnings } from "#shared/antenna/wording";
import { correct } from "#shared/correction/correct";
import type { Feedline } from "#shared/feedline/feedline";
import { type BuildOptions, type PartLimits, checkLimits } from "#shared/matching/build-options";
import type { PreferredSeries } from "#shared/matching/part-values";
import { type MatchTask, matchWarnings, measuredTask, typedTask } from "#shared/matching/task";
import { OWN_RELAY, OWN_T, chosenTuner } from "#shared/matching/tuners/catalog";
import type { Tuner } from "#shared/matching/tuners/tuner";
import type { Region } from "#shared/rf/bands";
import type { Complex } from "#shared/rf/complex";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import type { Units } from "#shared/rf/format";
import { Problem, type Warning } from "#shared/rf/problem";
import { reflectionOf } from "#shared/rf/reflection";
import { type Sweep, sweepOf } from "#shared/rf/sweep";
import { type InputOptions, correctionOf, loadSweep } from "../input";
import type { OutputOptions } from "../output";

export interface MatchOptions extends InputOptions, OutputOptions {
  readonly load?: Complex;
  readonly at: number;
  readonly power: number;
  readonly coilQ: number;
  readonly capacitorQ: number;
  readonly vf: number;
  readonly stubCable?: string;
  readonly loadedQ: number;
  readonly maxCoil?: number;
  readonly minCapacitor?: number;
  readonly maxCapacitor?: number;
  readonly snap?: PreferredSeries;
  readonly tuner?: string;
  readonly coils?: number[];
  readonly capacitors?: number[];
  readonly region: Region;
  readonly units: Units;
}

interface Load {
  readonly task: MatchTask;
  readonly sweep?: Sweep;
  /** Subtracted already: the task is the antenna behind it. */
  readonly feedline?: Feedline;
  readonly warnings: readonly Warning[];
}

export interface MatchRequest extends Load {
  readonly tuner?: Tuner;
}

export async function readRequest(file: string | undefined, options: MatchOptions): Promise<MatchRequest> {
  const { power: powerW, coilQ, capacitorQ, loadedQ, vf: velocityFactor, stubCable: cable, load } = options;
  const limits = { mostHenries: options.maxCoil, leastFarads: options.minCapacitor, mostFarads: options.maxCapacitor };
  checkLimits(limits);
  const workshop = { powerW, coilQ, capacitorQ, loadedQ, limits, cable, velocityFactor };
  const tuner = tunerOf(options, limits);
  if (file !== undefined && !load) return { ...(await measuredLoad(file, workshop, options)), tuner };
  if (file === undefined && load) return { ...(await typedLoad(load, workshop, options)), tuner };
  throw new Problem("bad-options", "Give either a sweep file or --load, such as --load 15-j25.");
}

async function measuredLoad(file: string, workshop: BuildOptions, options: MatchOptions): Promise<Load> {
  const { sweep, correction, warnings } = await loadSweep(file, options);
  const task = measuredTask(workshop, sweep, options.at);
  const feedline = correction.feedline?.feedline;
  return {
    task,
    sweep,
    feedline,
    warnings: [...warnings, ...noAntennaWarnings(diagnose(sweep, options.at)), ...matchWarnings(task, "measured")],
  };
}

async function typedLoad(load: Complex, workshop: BuildOptions, options: MatchOptions): Promise<Load> {
  const { correction, warnings } = await correctionOf(options);
  if (correction.calibration) throw new Problem("bad-options", "--cal corrects a sweep file, not a typed --load.");
  const typed = typedTask(workshop, load, options.at, correction.referenceOhms ?? SYSTEM_OHMS);
  if (!correction.feedline) return { task: typed, warnings: [...warnings, ...matchWarnings(typed, "typed")] };

  const reading = sweepOf(Float64Array.of(options.at), () => reflectionOf(load, SYSTEM_OHMS));
  const moved = correct(reading, correction);
  const task = measuredTask(workshop, moved.sweep, options.at);
  const { feedline } = correction.feedline;
  return { task, feedline, warnings: [...warnings, ...moved.warnings, ...matchWarnings(task, "typed")] };
}

function tunerOf({ tuner, coils, capacitors }: MatchOptions, limits: PartLimits): Tuner | undefined {
  const ownBanks = coils && capacitors && { henries: coils, farads: capacitors };
  if ((tuner === OWN_RELAY || coils || capacitors) && !(tuner === OWN_RELAY && ownBanks)) {
    throw new Problem("bad-options", `--tuner ${OWN_RELAY}, --coils and --capacitors go together: give all three.`);
  }
  if (tuner === OWN_T && !(limits.mostHenries && limits.mostFarads)) {
    throw new Problem("bad-options", `--tuner ${OWN_T} needs its parts: give --max-coil and --max-capacitor.`);
  }
  return chosenTuner({ tuner, ownBanks, ownT: limits });
}
