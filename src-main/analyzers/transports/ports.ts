import type { LineSettings, PortInfo } from "#shared/rf/analyzer";
import { HID } from "./hid";
import { SERIAL } from "./serial";
import { TCP } from "./tcp";
import type { Port, Transport } from "./transport";

/** The first that claims a path has it. The last claims any. */
const TRANSPORTS: readonly Transport[] = [HID, TCP, SERIAL];

/** The ports of this computer, likely analyzers first. Never rejects: a port can be typed where none can be listed. */
export async function listPorts(): Promise<PortInfo[]> {
  const lists = await Promise.all(TRANSPORTS.map((transport) => transport.list().catch(() => [])));
  return lists.flat().sort(likelyFirst);
}

export function likelyFirst(a: PortInfo, b: PortInfo): number {
  return Number(b.likelyAnalyzer) - Number(a.likelyAnalyzer) || a.path.localeCompare(b.path, "en", { numeric: true });
}

export function portAt(path: string, line: LineSettings = {}): Promise<Port> {
  return (TRANSPORTS.find((transport) => transport.claims(path)) ?? SERIAL).portAt(path, line);
}
