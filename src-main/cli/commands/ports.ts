import type { Command } from "commander";
import { DEMO_PORT, type PortInfo } from "#shared/rf/analyzer";
import { PortMemory } from "../../station/port-memory";
import { homeFolder } from "../../store/home";
import { jsonOption } from "../options";
import { type OutputOptions, print, textTable } from "../output";

const NO_ANALYZER = [
  "No analyzer was recognised. Switch it on, and connect it with a cable that carries data.",
  `To try Feedpoint without one: feedpoint sweep --port ${DEMO_PORT} --band 40m`,
];

const OTHER_PORTS = "A port that is not marked may be a radio's: opening it can key the transmitter.";

export function define(command: Command): void {
  command.addOption(jsonOption()).action(async (options: OutputOptions) => {
    const ports = await new PortMemory(homeFolder()).list();
    const lines = [
      ...textTable(ports.map(rowOf)),
      ...(ports.every((port) => port.likelyAnalyzer) ? [] : [OTHER_PORTS]),
      ...(ports.some((port) => port.likelyAnalyzer) ? [] : NO_ANALYZER),
    ];
    print({ fields: { ports }, lines }, options);
  });
}

function rowOf({ path, description, vendorId, productId, likelyAnalyzer }: PortInfo): string[] {
  return [path, description, vendorId ? `${vendorId}:${productId}` : "", likelyAnalyzer ? "likely an analyzer" : ""];
}
