import { readFile, readdir, realpath } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { SerialPort } from "serialport";
import type { PortInfo } from "#shared/rf/analyzer";
import { Problem, messageOf } from "#shared/rf/problem";

/** What serialport lists on Windows and macOS. */
type ListedPort = { path: string } & Partial<
  Record<"manufacturer" | "friendlyName" | "pnpId" | "vendorId" | "productId" | "serialNumber", string>
>;

/** The example identities of two chip makers, which the NanoVNA families use, and other devices too. */
const NANOVNA_IDS = ["0483:5740", "04b4:0008"];

/** Loaded on first use, so that the demo and files work even where the native binding does not. */
export async function loadSerialPort(): Promise<typeof SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch (cause) {
    const reason = messageOf(cause).split("\n")[0];
    throw new Problem("no-serial", `Serial ports cannot be used (${reason}). Install Feedpoint again.`, { cause });
  }
}

export async function listSerialPorts(): Promise<PortInfo[]> {
  return (await (process.platform === "linux" ? linuxPorts() : otherPorts().catch(() => []))).map(describePort);
}

/** What is known of a port under any of its names. */
export async function findSerialPort(path: string): Promise<PortInfo | undefined> {
  const name = process.platform === "win32" ? path.toUpperCase() : await realpath(path).catch(() => path);
  return (await listSerialPorts()).find((port) => port.path === calloutName(name));
}

/** Whether the analyzer's own processor speaks USB, with no UART on the way. */
export const isNativeUsb = ({ vendorId, productId }: Partial<PortInfo> = {}): boolean =>
  NANOVNA_IDS.includes(`${vendorId}:${productId}`);

export function describePort({ path, names, serialNumber, ...found }: FoundPort): PortInfo {
  const [vendorId, productId] = [found.vendorId?.toLowerCase(), found.productId?.toLowerCase()];
  const description = names.filter((name) => name).join(" ") || "Serial port";
  const isNanoVna = isNativeUsb({ vendorId, productId }) && !/tinySA/i.test(description);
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

interface FoundPort {
  readonly path: string;
  /** The maker and the product, as far as they are known. */
  readonly names: readonly (string | undefined)[];
  readonly vendorId?: string;
  readonly productId?: string;
  readonly serialNumber?: string;
}

/** The kernel offers ttyS0 to ttyS31 whether they exist or not; this is the type of those that do not. */
const NO_UART = "0";

/** A tty hangs on an interface of its USB device, directly or through an adapter's port. */
const USB_DEPTH = 3;

/** Consoles and pseudo-terminals. */
const NOT_SERIAL = /^(tty\d*|console|ptmx|ttyprintk)$/;

/** Straight from sysfs, which needs no udevadm and, unlike serialport's list, has the product's name. */
export async function linuxPorts(ttyFolder = "/sys/class/tty"): Promise<FoundPort[]> {
  const names = await readdir(ttyFolder).catch(() => []);
  const candidates = names.filter((name) => !NOT_SERIAL.test(name));
  const ports = await Promise.all(candidates.map((name) => portAt(join(ttyFolder, name), `/dev/${name}`)));
  return ports.filter((port) => port !== undefined);
}

async function portAt(folder: string, path: string): Promise<FoundPort | undefined> {
  if (path.includes("rfcomm")) return { path, names: ["Bluetooth serial port"] };
  let device = await realpath(join(folder, "device")).catch(() => undefined);
  if (!device || (await attribute(folder, "type")) === NO_UART) return undefined;
  for (let level = 0; level < USB_DEPTH; level++, device = dirname(device)) {
    const vendorId = await attribute(device, "idVendor");
    if (!vendorId) continue;
    const [maker, product] = [await attribute(device, "manufacturer"), await attribute(device, "product")];
    const names = maker && product?.includes(maker) ? [product] : [maker, product];
    const [productId, serialNumber] = [await attribute(device, "idProduct"), await attribute(device, "serial")];
    return { path, names, vendorId, productId, serialNumber };
  }
  return { path, names: [] };
}

function attribute(folder: string, name: string): Promise<string | undefined> {
  return readFile(join(folder, name), "utf8").then(
    (text) => text.trim(),
    () => undefined,
  );
}
