import { extname } from "node:path";
import type { Command } from "commander";
import { Problem } from "#shared/rf/problem";
import { pngOf } from "../../analyzers/screen";
import { writeSafely } from "../../store/files";
import { withAnalyzer } from "../connection";
import { jsonOption } from "../options";
import { type OutputOptions, checkWritable, print } from "../output";
import { type PortOptions, addPortOptions } from "../port-options";

interface Options extends PortOptions, OutputOptions {
  readonly out: string;
}

export function define(command: Command): void {
  addPortOptions(command)
    .requiredOption("--out <file>", "save the picture in this .png file")
    .addOption(jsonOption())
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { out } = options;
  if (extname(out).toLowerCase() !== ".png") {
    throw new Problem("bad-value", `The picture is a PNG, so its name must end in .png, which ${out} does not.`);
  }
  await checkWritable(out);
  const { screenshot, info } = await withAnalyzer("picture", options, async (analyzer, signal) => ({
    screenshot: await analyzer.screenshot(signal),
    info: analyzer.info,
  }));
  await writeSafely(out, pngOf(screenshot));

  const [{ width, height }, { model, firmware }] = [screenshot, info];
  const lines = [`The screen of the ${model}, ${width} × ${height} pixels, is saved as ${out}`];
  print({ fields: { device: { model, firmware }, width, height }, lines }, options);
}
