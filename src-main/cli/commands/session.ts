import { type Command, Option } from "commander";
import { addInputOptions } from "../input";
import { jsonOption, regionOption, unitsOption } from "../options";
import { exportSessionFile, reportSession } from "../session/export";
import { importFiles, recoverSession } from "../session/import";
import { listSessions, showSession } from "../session/show";

const SESSION = "a session's name or id, or a .feedpoint file";

const sweepOption = (): Option => new Option("--sweep <sweep>", "a sweep's name or number; otherwise the newest");

export function define(session: Command): void {
  session
    .command("list")
    .description("list the sessions, the last changed first")
    .argument("[words...]", "only those with these words in a name or a note")
    .action(listSessions);

  session
    .command("show")
    .description("show a session's notes and sweeps")
    .argument("<session>", SESSION)
    .action(showSession);

  const importing = session
    .command("import")
    .description("keep sweep files in a session, and copy session files into the library")
    .argument("<files...>", "sweeps in any format, or .feedpoint files")
    .option("--into <session>", "the session or .feedpoint file to add to, begun if there is none; otherwise a new one")
    .option("--note <text>", "a note for each of the sweep files")
    .action(importFiles);
  addInputOptions(importing);

  session
    .command("export")
    .description("write a whole session (.feedpoint), or one of its sweeps (.s1p, .csv, …)")
    .argument("<session>", SESSION)
    .argument("<out>", "the file to write; its extension decides the format")
    .addOption(sweepOption())
    .option("--raw", "the sweep as it was measured, before any correction")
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
    .description("make a new session of all that can be read of a damaged one")
    .argument("<session>", SESSION)
    .action(recoverSession);

  for (const command of session.commands) command.addOption(jsonOption());
}
