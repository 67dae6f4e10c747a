#!/usr/bin/env node
import { Command, Help, type Option } from "commander";
import { description, version } from "../../package.json";
import { printError } from "./output";

interface Subcommand {
  readonly summary: string;
  /** The words after its name. */
  readonly example?: string;
  /** Loaded only when it is called, so that the program starts quickly. */
  readonly load: () => Promise<{ define: (command: Command) => void }>;
}

const SUBCOMMANDS: Record<string, Subcommand> = {
  ports: {
    summary: "list the ports, and mark those that look like an analyzer",
    load: () => import("./commands/ports"),
  },
  sweep: {
    summary: "measure an antenna, or anything else, with an analyzer",
    example: "--port demo --start 1.8M --stop 30M --refine --out dipole.s1p",
    load: () => import("./commands/sweep"),
  },
  screen: {
    summary: "save a picture of a NanoVNA's own screen",
    load: () => import("./commands/screen"),
  },
  selftest: {
    summary: "check that an analyzer works with Feedpoint, and save a report",
    load: () => import("./commands/selftest"),
  },
  analyze: {
    summary: "show a saved sweep's SWR, dips and resonances",
    example: "dipole.s1p --at 7.1M",
    load: () => import("./commands/analyze"),
  },
  trim: {
    summary: "say how much wire to cut or add",
    example: "dipole.s1p --target 7.1M --type dipole --length 21.3m",
    load: () => import("./commands/trim"),
  },
  match: {
    summary: "find matching networks and tuner settings",
    example: "--load 15-j25 --at 7.1M --tuner atu-100",
    load: () => import("./commands/match"),
  },
  cable: {
    summary: "measure a feedline's loss, impedance and length",
    example: "--open open.s1p --short short.s1p --length 20m --out mine.json",
    load: () => import("./commands/cable"),
  },
  tdr: {
    summary: "find the distance to faults in a feedline",
    example: "open.s1p --vf 0.66",
    load: () => import("./commands/tdr"),
  },
  part: {
    summary: "measure a choke, transformer, coil, capacitor, trap, filter or stub",
    example: "choke choke.s2p",
    load: () => import("./commands/part"),
  },
  calibrate: {
    summary: "make a calibration from sweeps of a short, an open and a load",
    example: "--short short.s1p --open open.s1p --load load.s1p --out cal.json",
    load: () => import("./commands/calibrate"),
  },
  convert: {
    summary: "write a sweep in another file format",
    example: "dipole.s1p dipole.csv",
    load: () => import("./commands/convert"),
  },
  session: {
    summary: "work with sessions, each of which keeps one antenna's sweeps and notes",
    load: () => import("./commands/session"),
  },
  calc: {
    summary: "calculators for SWR, feedlines, stubs, pads and wire lengths",
    load: () => import("./commands/calc"),
  },
  serve: {
    summary: "run Feedpoint's window in a browser, on this computer or a phone",
    example: "--port demo --open",
    load: () => import("./commands/serve"),
  },
  simulate: {
    summary: "act as an analyzer on stdin and stdout, to test other programs",
    load: () => import("./commands/simulate"),
  },
};

/** A repeatable option starts as an empty list, which is no default worth reading about. */
function optionDescription(this: Help, option: Option): string {
  return Help.prototype.optionDescription.call(this, option).replace(" (default: none)", "");
}

async function main(words: readonly string[]): Promise<void> {
  const program = new Command("feedpoint").description(description).version(version).enablePositionalOptions();
  program.configureHelp({ optionDescription });
  const called = words[0] === "help" ? words[1] : words[0];
  for (const [name, { summary, example, load }] of Object.entries(SUBCOMMANDS)) {
    const command = program.command(name).description(summary);
    if (example) command.addHelpText("after", `\nExample:\n  feedpoint ${name} ${example}`);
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
