import { readFile, readdir, realpath } from "node:fs/promises";
import { dirname, join } from "node:path";

export interface FoundPort {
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
