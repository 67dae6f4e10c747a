import { type Command, Option } from "commander";
import { addInputOptions } from "../input";
import { jsonOption, regionOption, unitsOption } from "../options";
import { exportSessionFile, reportSession } from "../session/export";
import { importFiles, recoverSession } from "../session/import";
import { listSessions, showSession } from "../session/show";

const SESSION = "a session's name or id, or a .feedpoint file";

const sweepOption = (): Option =>
  new Option("--sweep <sweep>", "which sweep, by its name or its number in `session show`; if left out, the newest");

export function define(session: Command): void {
  session
    .command("list")
    .description("list the sessions, newest first")
    .argument("[words...]", "list only sessions with these words in a name or a note")
    .action(listSessions);

  session
    .command("show")
    .description("show a session's notes and sweeps")
    .argument("<session>", SESSION)
    .action(showSession);

  const importing = session
    .command("import")
    .description("put sweep files into a session, or add .feedpoint files to your sessions")
    .argument("<files...>", "sweeps in any format, or .feedpoint files")
    .option(
      "--into <session>",
      "add to this session or .feedpoint file, which is created if need be; if left out, a new session",
    )
    .option("--note <text>", "a note for each of the sweep files")
    .action(importFiles);
  addInputOptions(importing);

  session
    .command("export")
    .description("write a whole session (.feedpoint), or one of its sweeps (.s1p, .csv, …)")
    .argument("<session>", SESSION)
    .argument("<out>", "the file to write; its extension decides the format")
    .addOption(sweepOption())
    .option("--raw", "write the sweep as it was measured, without calibration or feedline")
    .action(exportSessionFile);

  session
    .command("report")
    .description("write a report as one HTML page")
    .argument("<session>", SESSION)
    .argument("<out>", "the .html file to write")
    .addOption(sweepOption())
    .addOption(regionOption())
    .addOption(unitsOption())
    .action(reportSession);

  session
    .command("recover")
    .description("copy all that is still readable in a damaged session into a new one")
    .argument("<session>", SESSION)
    .action(recoverSession);

  for (const command of session.commands) command.addOption(jsonOption());
}
