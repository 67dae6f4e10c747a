import type { Command } from "commander";
import { WRITTEN_EXTENSIONS, holdsTwoPort, reverseLeftOut, writeSweep, writerFor } from "#shared/formats/write";
import { formatCount, formatRange, formatSi } from "#shared/rf/format";
import { rangeOf } from "#shared/rf/sweep";
import { writeSafely } from "../../store/files";
import { type InputOptions, type LoadedSweep, addInputOptions, loadSweep } from "../input";
import { jsonOption } from "../options";
import { type OutputOptions, print, refuseOverwriting } from "../output";

export function define(command: Command): void {
  addInputOptions(command)
    .argument("<file>", "the sweep to read, such as an .s1p, .csv or .asd file")
    .argument("<out>", `the file to write; its ending sets the format: ${WRITTEN_EXTENSIONS.join(", ")}`)
    .addOption(jsonOption())
    .action(convert);
}

async function convert(path: string, out: string, options: InputOptions & OutputOptions): Promise<void> {
  writerFor(out); // Refuses an unknown extension before any work is done.
  await refuseOverwriting(out, [path]);
  // A transmission alone can be copied, but a correction would turn the zeros of its S11 into readings.
  const isCopy = [options.cal, options.feedline, options.cable].every((given) => given === undefined);
  const loaded = await loadSweep(path, { ...options, mayLackReflection: isCopy && holdsTwoPort(out) });
  const { sweep } = loaded;
  await writeSafely(out, writeSweep(sweep, out, { comments: correctionsOf(loaded) }));
  const points = sweep.frequencyHz.length;
  print(
    {
      fields: { points, ...rangeOf(sweep) },
      lines: [`Wrote ${out}: ${formatCount(points, "point")}, ${formatRange(rangeOf(sweep))}`],
      warnings: [...loaded.warnings, ...reverseLeftOut(loaded.raw, sweep, out)],
    },
    options,
  );
}

/** So that nobody applies them a second time. */
function correctionsOf({ calibrationName, correction: { extensionS, feedline } }: LoadedSweep): string[] {
  return [
    ...(calibrationName ? [`Calibration applied: ${calibrationName}`] : []),
    ...(extensionS ? [`Extension of the port applied: ${formatSi(extensionS, "s")}`] : []),
    ...(feedline ? [`Feedline subtracted: ${feedline.feedline.name}`] : []),
  ];
}
