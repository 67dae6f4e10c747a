import { type Command, Option } from "commander";
import { needsRawSweeps, wrongAnalyzerWarnings } from "#shared/calibration/compatibility";
import { type Correction, correct, correctOrSkipFeedline } from "#shared/correction/correct";
import { WRITTEN_EXTENSIONS, writeSweep } from "#shared/formats/write";
import { type AnalyzerInfo, warningsLeft } from "#shared/rf/analyzer";
import { ZERO } from "#shared/rf/complex";
import { formatSi } from "#shared/rf/format";
import { covers, evenGrid, nearestIndex } from "#shared/rf/grid";
import { type SweepPlan, spanOf } from "#shared/rf/plan";
import { summarize } from "#shared/rf/summary";
import { type Sweep, emptyColumn, sweepOf } from "#shared/rf/sweep";
import type { Measurement } from "../../analyzers/sweeping/run";
import { SCENES_HELP, sceneNamed } from "../../simulator/scenes";
import { writeSafely } from "../../store/files";
import { analysisOf } from "../analysis";
import { type ConnectionOptions, withAnalyzer } from "../connection";
import { type InputOptions, addInputOptions, correctionOf } from "../input";
import { atOption, jsonOption, valueOption } from "../options";
import { type OutputOptions, checkWritable, print } from "../output";
import { addPortOptions } from "../port-options";
import { progressBar } from "../progress-bar";
import { type PlanOptions, addPlanOptions, adviceToWiden, planOf } from "../sweep-plan";

interface Options extends ConnectionOptions, PlanOptions, InputOptions, OutputOptions {
  readonly raw?: boolean;
  readonly out?: string;
}

export function define(command: Command): void {
  addPlanOptions(addPortOptions(command))
    .addOption(
      new Option(
        "--raw",
        "switch off the analyzer's own calibration, to sweep the short, open and load for `feedpoint calibrate`",
      ).conflicts("cal"),
    )
    .addOption(atOption())
    .option("--out <file>", `save the sweep in a file that ends in ${WRITTEN_EXTENSIONS.join(", ")}`)
    .option("--trace <file>", "save all that is sent to and from the analyzer, for a bug report")
    .addOption(valueOption("--scene <name>", `what --port demo measures. ${SCENES_HELP}`, sceneNamed));
  addInputOptions(command);
  command.addOption(jsonOption()).action(run);
}

async function run(options: Options): Promise<void> {
  const { out } = options;
  const plan = planOf(options);
  const { correction, warnings } = await correctionOf(options);
  await rehearse(plan, correction, options);

  const measured = await measureOnce(plan, correction, options);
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

function measureOnce(
  plan: SweepPlan,
  correction: Correction,
  options: Options,
): Promise<Measurement & { info: AnalyzerInfo }> {
  const raw = options.raw ?? needsRawSweeps(correction.calibration);
  const corrected = (sweep: Sweep): Sweep => correctOrSkipFeedline(sweep, correction).sweep;
  return withAnalyzer("sweep", options, async (analyzer, signal) => {
    const bar = await progressBar();
    try {
      return {
        ...(await analyzer.sweep(plan, { raw, corrected, signal, onProgress: bar?.show })),
        info: analyzer.info,
      };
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
