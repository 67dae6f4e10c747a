import { realpath } from "node:fs/promises";
import type { PortInfo } from "#shared/rf/analyzer";
import { type FoundPort, linuxPorts } from "./linux-ports";
import { loadSerialPort } from "./serial";

/** What serialport lists on Windows and macOS. */
type ListedPort = { path: string } & Partial<
  Record<"manufacturer" | "friendlyName" | "pnpId" | "vendorId" | "productId" | "serialNumber", string>
>;

/** The example identities of two chip makers, which the NanoVNA families use, and other devices too. */
const NANOVNA_IDS = ["0483:5740", "04b4:0008"];

/**
 * The serial ports of this computer, likely analyzers first. None is opened: that alone can key a transmitter.
 * Never rejects, because a port can still be typed where none can be listed.
 */
export async function listPorts(): Promise<PortInfo[]> {
  const found = await (process.platform === "linux" ? linuxPorts() : otherPorts().catch(() => []));
  const byPath = (a: PortInfo, b: PortInfo): number => a.path.localeCompare(b.path, "en", { numeric: true });
  return found.map(describePort).sort((a, b) => Number(b.likelyAnalyzer) - Number(a.likelyAnalyzer) || byPath(a, b));
}

/** What is known of a port under any of its names. One that is not listed may still work. */
export async function findPort(path: string): Promise<PortInfo | undefined> {
  const name = process.platform === "win32" ? path.toUpperCase() : await realpath(path).catch(() => path);
  const ports = await listPorts();
  return ports.find((port) => port.path === calloutName(name));
}

export function describePort({ path, names, serialNumber, ...found }: FoundPort): PortInfo {
  const [vendorId, productId] = [found.vendorId?.toLowerCase(), found.productId?.toLowerCase()];
  const description = names.filter((name) => name).join(" ") || "Serial port";
  const isNanoVna = NANOVNA_IDS.includes(`${vendorId}:${productId}`) && !/tinySA/i.test(description);
  // RigExpert also makes radio interfaces, so the maker's name alone is not enough.
  const isRigExpert = /RigExpert/i.test(description) && /AA-\d/.test(description);
  return {
    path,
    description,
    likelyAnalyzer: isNanoVna || isRigExpert,
    ...(isRigExpert && { model: "rigexpert" }),
    ...(vendorId && productId && { vendorId, productId }),
    ...(serialNumber && { serialNumber }),
  };
}

async function otherPorts(): Promise<FoundPort[]> {
  const ports = (await (await loadSerialPort()).list()) as ListedPort[];
  return ports.map((port) => {
    // With the Cypress driver, Windows gives the identity only as part of this name.
    const ids = /VID_(\w{4}).PID_(\w{4})/i.exec(port.pnpId ?? "");
    return {
      path: calloutName(port.path),
      names: [port.friendlyName ?? port.manufacturer],
      vendorId: port.vendorId ?? ids?.[1],
      productId: port.productId ?? ids?.[2],
      serialNumber: port.serialNumber,
    };
  });
}

/** macOS lists the dial-in name, which waits for a carrier when it is opened. */
const calloutName = (path: string): string => path.replace(/^\/dev\/tty\./, "/dev/cu.");
