import { type Command, Option } from "commander";
import { BAUD_RATES, type LineSettings } from "#shared/rf/analyzer";
import { Problem } from "#shared/rf/problem";
import { MODELS } from "../analyzers/connect";
import { valueOption } from "./options";

export interface PortOptions {
  readonly port: string;
  readonly model?: string;
  readonly baud?: number;
  readonly dtr?: boolean;
}

export const PORT_HELP =
  "the analyzer's port, as `feedpoint ports` lists it; or tcp://HOST:PORT for a network bridge, or demo for the " +
  "simulator. Never give a radio's port: opening it can key the transmitter";

export const MODEL_HELP = "the make of analyzer; not needed for a NanoVNA, whose model is recognised";

export function addPortOptions(command: Command): Command {
  command
    .requiredOption("--port <path>", PORT_HELP)
    .addOption(new Option("--model <kind>", MODEL_HELP).choices(MODELS));
  return addLineOptions(command);
}

export function addLineOptions(command: Command): Command {
  return command
    .addOption(
      valueOption(
        "--baud <rate>",
        "the serial port's speed, such as 38400, or auto; remembered for this port",
        parseBaudRate,
      ),
    )
    .option(
      "--dtr",
      "raise the DTR line, which a bridge on an Arduino Leonardo or a Pico needs; remembered for this port",
    )
    .option("--no-dtr", "undo an earlier --dtr");
}

export const lineSettingsOf = ({ baud, dtr }: Pick<PortOptions, "baud" | "dtr">): LineSettings => ({
  baudRate: baud,
  dtr,
});

function parseBaudRate(text: string): number {
  const { lowest, highest } = BAUD_RATES;
  if (text === "auto") return 0;
  if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
  throw new Problem("bad-value", `A baud rate is a whole number from ${lowest} to ${highest}, such as 38400.`);
}
