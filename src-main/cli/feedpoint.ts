#!/usr/bin/env node
import { Command } from "commander";
import { description, version } from "../../package.json";
import { printError } from "./output";

interface Subcommand {
  readonly summary: string;
  /** Loaded only when it is called, so that the program starts quickly. */
  readonly load: () => Promise<{ define: (command: Command) => void }>;
}

const SUBCOMMANDS: Record<string, Subcommand> = {
  ports: { summary: "list ports and likely analyzers", load: () => import("./commands/ports") },
  sweep: { summary: "measure with an analyzer", load: () => import("./commands/sweep") },
  screen: { summary: "save a picture of a NanoVNA's own screen", load: () => import("./commands/screen") },
  selftest: { summary: "check an analyzer, and save a report", load: () => import("./commands/selftest") },
  analyze: { summary: "show the figures of a sweep", load: () => import("./commands/analyze") },
  trim: { summary: "say how much wire to cut or add", load: () => import("./commands/trim") },
  match: { summary: "find matching networks and tuner settings", load: () => import("./commands/match") },
  cable: { summary: "measure a feedline's loss, impedance and length", load: () => import("./commands/cable") },
  tdr: { summary: "find the distance to faults in a feedline", load: () => import("./commands/tdr") },
  part: { summary: "measure a choke, transformer, coil, trap, filter or stub", load: () => import("./commands/part") },
  calibrate: { summary: "make a calibration from sweeps of standards", load: () => import("./commands/calibrate") },
  convert: { summary: "write a sweep in another format", load: () => import("./commands/convert") },
  session: { summary: "list, show, import, export and report sessions", load: () => import("./commands/session") },
  calc: { summary: "transmission-line calculators", load: () => import("./commands/calc") },
  serve: { summary: "run Feedpoint for a browser or a phone", load: () => import("./commands/serve") },
  simulate: { summary: "act as an analyzer on stdin and stdout", load: () => import("./commands/simulate") },
};

async function main(words: readonly string[]): Promise<void> {
  const program = new Command("feedpoint").description(description).version(version).enablePositionalOptions();
  const called = words[0] === "help" ? words[1] : words[0];
  for (const [name, { summary, load }] of Object.entries(SUBCOMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === called) (await load()).define(command);
  }
  await program.parseAsync(words, { from: "user" });
}

function fail(error: unknown): void {
  printError(error);
  process.exitCode ||= 1;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that leaves early, as `head` does, has all that it wanted.
  if (error.code !== "EPIPE") fail(error);
});
// With the terminal gone there is nobody to tell, and an analyzer may still have to be restored.
process.stderr.on("error", () => undefined);

main(process.argv.slice(2)).catch(fail);
