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

export const PORT_HELP = "one that `feedpoint ports` lists, tcp://HOST:PORT, or demo; a radio's port can key it (PTT)";

export function addPortOptions(command: Command): Command {
  command
    .requiredOption("--port <path>", PORT_HELP)
    .addOption(new Option("--model <kind>", "the kind of analyzer; NanoVNAs are told apart without").choices(MODELS));
  return addLineOptions(command);
}

export function addLineOptions(command: Command): Command {
  return command
    .addOption(valueOption("--baud <rate>", "of a serial port, or auto; remembered for the port", parseBaudRate))
    .option("--dtr", "raise DTR, which a Leonardo or Pico bridge needs; remembered for the port")
    .option("--no-dtr", "keep DTR low again");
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
