import { type Command, Option } from "commander";
import { needsRawSweeps, wrongAnalyzerWarnings } from "#shared/calibration/compatibility";
import { type Correction, correct } from "#shared/correction/correct";
import { WRITTEN_EXTENSIONS, writeSweep } from "#shared/formats/write";
import { type AnalyzerInfo, warningsLeft } from "#shared/rf/analyzer";
import { type Region, bandsOf, findBand, surroundings } from "#shared/rf/bands";
import { ZERO } from "#shared/rf/complex";
import { formatFrequency, formatRange, formatSi } from "#shared/rf/format";
import { covers, evenGrid, nearestIndex } from "#shared/rf/grid";
import { parseFrequency, parseNumber } from "#shared/rf/parse";
import { type SweepPlan, checkPlan, spanOf } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { summarize } from "#shared/rf/summary";
import { type FrequencyRange, type Sweep, contains, emptyColumn, sweepOf } from "#shared/rf/sweep";
import type { Measurement } from "../../analyzers/sweeping/run";
import { SCENES_HELP, sceneNamed } from "../../simulator/scenes";
import { writeSafely } from "../../store/files";
import { analysisOf } from "../analysis";
import { type ConnectionOptions, withAnalyzer } from "../connection";
import { type InputOptions, addInputOptions, correctionOf } from "../input";
import { atOption, jsonOption, listOption, positive, regionOption, valueOption } from "../options";
import { type OutputOptions, checkWritable, print } from "../output";
import { addPortOptions } from "../port-options";
import { progressBar } from "../progress-bar";

interface Options extends ConnectionOptions, PlanOptions, InputOptions, OutputOptions {
  readonly raw?: boolean;
  readonly out?: string;
}

export function define(command: Command): void {
  addPortOptions(command)
    .addOption(valueOption("--start <frequency>", "the lowest frequency, such as 6.5M", parseFrequency))
    .addOption(valueOption("--stop <frequency>", "the highest frequency", parseFrequency))
    .addOption(listOption("--band <names>", "in place of start and stop: 40m, or several: 40m,20m", String))
    .addOption(regionOption())
    .addOption(valueOption("--points <count>", "in all, up to 100001", parseNumber).default(401))
    .addOption(valueOption("--average <count>", "readings of each point", parseNumber).default(1))
    .addOption(valueOption("--bandwidth <frequency>", "narrower is slower and less noisy", positive(parseFrequency)))
    .option("--s21", "measure transmission too")
    .addOption(new Option("--raw", "bypass the analyzer's own calibration, to measure standards").conflicts("cal"))
    .addOption(atOption())
    .option("--out <file>", `save the sweep: ${WRITTEN_EXTENSIONS.join(", ")}`)
    .option("--trace <file>", "save the serial traffic, for a bug report")
    .addOption(valueOption("--scene <name>", `what the demo measures. ${SCENES_HELP}`, sceneNamed));
  addInputOptions(command);
  command.addOption(jsonOption()).action(run);
}

async function run(options: Options): Promise<void> {
  const { out } = options;
  const plan = planOf(options);
  const { correction, warnings } = await correctionOf(options);
  await rehearse(plan, correction, options);

  const measured = await measureOnce(plan, options.raw ?? needsRawSweeps(correction.calibration), options);
  warnings.push(...wrongAnalyzerWarnings(correction.calibration, measured.info));
  const corrected = correct(measured.sweep, correction);
  if (out !== undefined) await writeSafely(out, writeSweep(corrected.sweep, out));

  const { model, firmware } = measured.info;
  const { simulated = false, correctedBy } = corrected.sweep.origin;
  const analysis = analysisOf(corrected.sweep, withinSweep(options.at, corrected.sweep));
  const heading = `${simulated ? "Simulated " : ""}${model}, firmware ${firmware}`;
  print(
    {
      fields: { ...analysis.fields, device: { model, firmware }, sweepMs: measured.sweepMs, simulated, correctedBy },
      lines: [
        `${heading}, swept in ${formatSi(measured.sweepMs / 1000, "s", 2)}`,
        ...analysis.lines,
        ...adviceToWiden(plan, summarize(corrected.sweep).minSwr?.frequencyHz, options),
        ...(out === undefined ? [] : ["", `Saved as ${out}`]),
      ],
      warnings: [
        ...warnings,
        ...warningsLeft(measured.warnings, corrected.sweep),
        ...corrected.warnings,
        ...(analysis.warnings ?? []),
      ],
    },
    options,
  );
}

function measureOnce(plan: SweepPlan, raw: boolean, options: Options): Promise<Measurement & { info: AnalyzerInfo }> {
  return withAnalyzer("sweep", options, async (analyzer, signal) => {
    const bar = await progressBar();
    try {
      return { ...(await analyzer.sweep(plan, { raw, signal, onProgress: bar?.show })), info: analyzer.info };
    } finally {
      bar?.remove();
    }
  });
}

/** Whatever would be refused after the sweep is refused before it, by going through it with a stand-in. */
async function rehearse(plan: SweepPlan, correction: Correction, { out, trace }: Options): Promise<void> {
  const standIn = {
    ...sweepOf(evenGrid(spanOf(plan), 2), () => ZERO),
    ...(plan.transmission && { s21: emptyColumn(2) }),
  };
  const { sweep } = correct(standIn, correction);
  if (out !== undefined) writeSweep(sweep, out);
  for (const path of [out, trace]) if (path !== undefined) await checkWritable(path);
}

/** An analyzer that rounds its step may end a few hertz short of a frequency that the plan covers. */
function withinSweep(atHz: readonly number[], { frequencyHz: grid }: Sweep): number[] {
  return atHz.map((frequencyHz) => (covers(grid, frequencyHz) ? frequencyHz : grid[nearestIndex(grid, frequencyHz)]));
}

interface PlanOptions {
  readonly start?: number;
  readonly stop?: number;
  readonly band: readonly string[];
  readonly region: Region;
  readonly points: number;
  readonly average: number;
  readonly s21?: boolean;
  readonly bandwidth?: number;
  readonly at: readonly number[];
}

function planOf(options: PlanOptions): SweepPlan {
  const { points, average: averages, s21: transmission = false, bandwidth: bandwidthHz } = options;
  const plan = { ranges: rangesOf(options), points, averages, transmission, bandwidthHz };
  checkPlan(plan);
  const strayHz = options.at.find((atHz) => !plan.ranges.some((range) => contains(range, atHz)));
  if (strayHz === undefined) return plan;
  const swept = plan.ranges.map(formatRange).join(", ");
  throw new Problem("bad-range", `--at ${formatFrequency(strayHz)} is outside the sweep, which covers ${swept}.`);
}

/** A band's edges may miss the dip of an antenna that is still to be trimmed. */
function adviceToWiden({ ranges }: SweepPlan, bestHz: number | undefined, { band }: PlanOptions): string[] {
  const [range] = ranges;
  if (band.length === 0 || ranges.length > 1 || (bestHz !== range.startHz && bestHz !== range.stopHz)) return [];
  const { startHz, stopHz } = surroundings(range);
  return [
    "",
    `The SWR is least at the band's edge. To look beyond it: --start ${startHz / 1e6}M --stop ${stopHz / 1e6}M`,
  ];
}

function rangesOf({ start, stop, band, region }: PlanOptions): FrequencyRange[] {
  if (band.length === 0 && start !== undefined && stop !== undefined) return [{ startHz: start, stopHz: stop }];
  if (band.length === 0 || start !== undefined || stop !== undefined) {
    throw new Problem("bad-range", "Say what to sweep: either --start and --stop, or --band.");
  }
  const bands = bandsOf(region);
  const chosen = band.flatMap((names) => names.split(",")).map((name) => findBand(bands, name));
  return bands.filter((candidate) => chosen.includes(candidate));
}
