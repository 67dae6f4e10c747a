import { isDeepStrictEqual } from "node:util";
import type { Driver, Protocol } from "../driver";
import { Garbled } from "../faults";
import type { Link } from "../link";
import { readTwice } from "../retry";
import { RigExpertDriver } from "./driver";
import { type RigExpertModel, VERSION_LINE, isLicensed, modelIn, withLicence } from "./models";
import { Terminal } from "./terminal";

/** Outlasts the restart of an Arduino that serves as a bridge. Each answer earns as much again. */
const SEARCH_MS = 3500;
const VERSION_MS = 1000;

/** An `OK` or a serial number may follow the version, or not. */
const AFTERWORD_MS = 100;
const MOST_ANSWERS = 5;

export const RIGEXPERT: Protocol = {
  model: "rigexpert",
  baudRates: [38_400, 115_200],
  wakingMs: 2500,
  connect,
  silenceAdvice: "Put the RigExpert in PC mode; leave an EU1KY on its main screen.",
};

/** The version decides the range, so it has to come twice alike. */
async function connect(link: Link): Promise<Driver | undefined> {
  const terminal = new Terminal(link);
  const answers: RigExpertModel[] = [];
  let deadline = performance.now() + SEARCH_MS;
  let model: RigExpertModel | undefined;
  while (performance.now() < deadline && answers.length < MOST_ANSWERS) {
    model = await askVersion(terminal, model !== undefined);
    if (!model) continue;
    if (answers.some((earlier) => isDeepStrictEqual(earlier, model))) return driverFor(terminal, model);
    answers.push(model);
    deadline += SEARCH_MS;
  }
  return undefined;
}

async function driverFor(terminal: Terminal, model: RigExpertModel): Promise<Driver | undefined> {
  if (model.isUnknown && !(await takesCommands(terminal))) return undefined;
  if (!isLicensed(model)) return new RigExpertDriver(terminal, model);
  const licence = await readTwice(terminal, async () => {
    terminal.send("FULLINFO");
    const reply = (await terminal.link.listen(/LIC\d/, VERSION_MS)) + (await terminal.link.drain(AFTERWORD_MS));
    const digit = /LIC(\d)/.exec(reply)?.[1];
    // Half a command that was left behind would spoil the next reading in the same way.
    if (!digit) await terminal.hush();
    return digit ?? "0";
  });
  return new RigExpertDriver(terminal, withLicence(model, Number(licence)));
}

/** A name and three digits could come from any device. */
async function takesCommands(terminal: Terminal): Promise<boolean> {
  terminal.send("SW0");
  return (await terminal.link.listen(/[A-Z][\r\n]/, VERSION_MS)).trim() === "OK";
}

async function askVersion(terminal: Terminal, isInStep: boolean): Promise<RigExpertModel | undefined> {
  try {
    if (!isInStep) await terminal.hush();
    terminal.send("VER");
    const reply = await terminal.link.listen(VERSION_LINE, VERSION_MS);
    return modelIn(reply + (await terminal.link.drain(AFTERWORD_MS)));
  } catch (error) {
    if (error instanceof Garbled) return undefined;
    throw error;
  }
}
