import { existsSync } from "node:fs";
import type { Command } from "commander";
import { Problem } from "#shared/rf/problem";
import { selfTest } from "../../analyzers/selftest";
import { writeSafely } from "../../store/files";
import { CommandConnection } from "../connection";
import { jsonOption } from "../options";
import { type OutputOptions, checkWritable, print, textTable } from "../output";
import { type PortOptions, addPortOptions } from "../port-options";

interface Options extends PortOptions, OutputOptions {
  readonly out?: string;
}

const REPORT_NAME = "feedpoint-selftest";

export function define(command: Command): void {
  addPortOptions(command)
    .option(
      "--out <file>",
      `save the report, with all that was sent and received, in this file (default: ${REPORT_NAME}.txt)`,
    )
    .addOption(jsonOption())
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { out = unusedReportName() } = options;
  await checkWritable(out);
  const connection = await CommandConnection.to("check", options);
  const { info, checks, report } = await selfTest((trace) => connection.open({ trace }), connection.signal);
  await writeSafely(out, report);

  const device = info && { model: info.model, firmware: info.firmware };
  const rows = textTable(checks.map(({ name, outcome, detail }) => [outcome, name, detail]));
  print({ fields: { device, checks, report: out }, lines: [...rows, "", `The report is saved as ${out}`] }, options);
  const failed = checks.find(({ outcome }) => outcome === "failed");
  if (failed)
    throw new Problem("check-failed", `${failed.name} failed. ${failed.detail} Send ${out} with a bug report.`);
}

/** An earlier report may be the only record of a fault. */
function unusedReportName(): string {
  let name = `${REPORT_NAME}.txt`;
  for (let number = 2; existsSync(name); number++) name = `${REPORT_NAME}-${number}.txt`;
  return name;
}
