import type { Driver, Protocol } from "../driver";
import { Garbled } from "../faults";
import type { Link } from "../link";
import { RigExpertDriver } from "./driver";
import { type RigExpertModel, VERSION_LINE, modelIn } from "./models";
import { Terminal } from "./terminal";

/** Together they outlast the restart of an Arduino that serves as a bridge. */
const MOST_MISSES = 3;
const VERSION_MS = 1000;
const SEARCH_MS = 5000;

/** An `OK` or a serial number may follow the version, or not. */
const AFTERWORD_MS = 100;
const MOST_ANSWERS = 5;

export const RIGEXPERT: Protocol = {
  model: "rigexpert",
  baudRates: [38_400, 115_200],
  connect,
  silenceAdvice:
    "Put the RigExpert in PC mode (an EU1KY listens in its main window), and check that no other program uses the port.",
};

/** The version decides the range, so it has to come twice alike. */
async function connect(link: Link): Promise<Driver | undefined> {
  const terminal = new Terminal(link);
  const deadline = performance.now() + SEARCH_MS;
  const answers: string[] = [];
  for (let misses = 0, isInStep = false; misses < MOST_MISSES + answers.length;) {
    if (answers.length === 0 && performance.now() > deadline) break;
    const model: RigExpertModel | undefined = await askVersion(terminal, isInStep);
    isInStep = model !== undefined;
    if (!model) {
      misses++;
      continue;
    }
    const answer = `${model.name} ${model.firmware}`;
    if (answers.includes(answer) || answers.push(answer) === MOST_ANSWERS) return new RigExpertDriver(terminal, model);
  }
  return undefined;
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
