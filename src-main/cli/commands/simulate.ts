import { pipeline } from "node:stream/promises";
import type { Command } from "commander";
import type { Scene } from "#shared/api/demo";
import { MODEL_NAMES } from "../../simulator/models";
import { SCENES_HELP, sceneNamed } from "../../simulator/scenes";
import { Simulator } from "../../simulator/simulator";
import { valueOption } from "../options";

interface Options {
  readonly model: string;
  readonly scene?: Scene;
}

export function define(command: Command): void {
  command
    .requiredOption("--model <name>", `the analyzer to simulate: ${MODEL_NAMES.join(", ")}`)
    .addOption(valueOption("--scene <name>", `what it measures. ${SCENES_HELP} The default is dipole.`, sceneNamed))
    .addHelpText(
      "after",
      '\nTo give it a serial port that other programs can open:\n  socat pty,rawer,link=/tmp/vna exec:"feedpoint simulate --model h4"',
    )
    .action(simulate);
}

async function simulate({ model, scene }: Options): Promise<void> {
  const simulator = new Simulator({ model, scene });
  try {
    await pipeline(process.stdin, simulator.connect(), process.stdout);
  } catch (error) {
    // A host that goes away in mid-reply is the ordinary end of a serial link.
    if (!(error instanceof Error && "code" in error && error.code === "EPIPE")) throw error;
  } finally {
    simulator.unplug();
  }
}
