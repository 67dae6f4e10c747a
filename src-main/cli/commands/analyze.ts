import type { Command } from "commander";
import { analysisOf } from "../analysis";
import { type InputOptions, addInputOptions, loadSweep } from "../input";
import { atOption, jsonOption } from "../options";
import { type OutputOptions, print } from "../output";

interface Options extends InputOptions, OutputOptions {
  readonly at: readonly number[];
}

export function define(command: Command): void {
  command.argument("<file>", "a sweep, such as an .s1p or a .csv file").addOption(atOption());
  addInputOptions(command);
  command.addOption(jsonOption()).action(async (file: string, options: Options) => {
    const { sweep, warnings } = await loadSweep(file, options);
    const analysis = analysisOf(sweep, options.at);
    print({ ...analysis, warnings: [...warnings, ...(analysis.warnings ?? [])] }, options);
  });
}
