import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import { Duplex } from "node:stream";
import type * as NodeHid from "node-hid";
import type { PortInfo } from "#shared/rf/analyzer";
import { Problem, messageOf } from "#shared/rf/problem";
import { settlesWithin } from "../link";
import { modelOfUsbSerial } from "../rigexpert/models";
import { type Transport, usbAdvice } from "./transport";

/** Every RigExpert. Its bootloader has another product number, and so is never opened. */
const VENDOR = 0x0483;
const PRODUCT = 0xa1de;

/** Both ways a report is its number, the length of its text, the text, and padding. */
const REPORT_BYTES = 64;
const REPORT_NUMBER = 7;
const HEADER_BYTES = 2;
const TEXT_BYTES = REPORT_BYTES - HEADER_BYTES;

const OPENING_MS = 4000;
const CLOSING_MS = 500;

type HidLibrary = Pick<typeof NodeHid, "devicesAsync" | "HIDAsync">;
type HidDevice = Pick<NodeHid.Device, "path" | "serialNumber">;

/** Loaded on first use, so that all else works where its system libraries are missing. */
export const HID = hidTransport(() => import("node-hid"));

/** USB HID, as RigExpert's ZOOM, Stick and Match speak it. A port is `hid:` and the serial number. */
export function hidTransport(load: () => Promise<HidLibrary>, hidrawFolder = "/sys/class/hidraw"): Transport {
  async function devices(): Promise<HidDevice[]> {
    const found = await (await load()).devicesAsync(VENDOR, PRODUCT);
    const ours = found.filter(({ vendorId, productId }) => vendorId === VENDOR && productId === PRODUCT);
    // Some systems list a device once for each of its usages.
    return ours.filter((device, i) => ours.findIndex((other) => nameOf(other) === nameOf(device)) === i);
  }

  /** Without the library the analyzer is still shown, so that choosing it tells what is missing. */
  const visible = (): Promise<HidDevice[]> => devices().catch(() => devicesInSysfs(hidrawFolder));

  async function open(name: string): Promise<Duplex> {
    const found = await devices().catch((cause: unknown) => {
      throw noLibrary(cause);
    });
    const path = found.find(isNamed(name))?.path;
    if (!path) throw new Problem("no-such-port", `No RigExpert is plugged in as ${name}. Look at the list of ports.`);
    const opening = (await load()).HIDAsync.open(path);
    if (!(await settlesWithin(OPENING_MS, opening))) {
      opening.then((device) => device.close()).catch(() => undefined);
      throw new Problem("port-error", `${name} does not open in time. Unplug it and plug it in again.`);
    }
    return opening.then(streamOf, (cause: unknown) => {
      throw hidProblem(name, cause);
    });
  }

  return {
    claims: (path) => /^(?:hid:|\/dev\/hidraw\d)/i.test(path),
    list: async () => (await visible()).map(describe),
    async portAt(name) {
      const device = (await visible()).find(isNamed(name));
      return {
        name,
        listed: device && describe(device),
        hasChecksum: true,
        advice: usbAdvice(name, "Check that no other program uses it."),
        openings: () => [{ open: () => open(name) }],
      };
    },
  };
}

/** The system's own path changes whenever the analyzer is plugged in. */
const nameOf = ({ serialNumber, path }: HidDevice): string => `hid:${serialNumber || path}`;

const isNamed = (name: string) => (device: HidDevice) => name === nameOf(device) || name === device.path;

function describe(device: HidDevice): PortInfo {
  const { serialNumber } = device;
  return {
    path: nameOf(device),
    description: `RigExpert ${modelOfUsbSerial(serialNumber) ?? "analyzer"}`,
    likelyAnalyzer: true,
    model: "rigexpert",
    vendorId: VENDOR.toString(16).padStart(4, "0"),
    productId: PRODUCT.toString(16),
    ...(serialNumber && { serialNumber }),
  };
}

async function devicesInSysfs(folder: string): Promise<HidDevice[]> {
  const devices: HidDevice[] = [];
  for (const node of await readdir(folder).catch(() => [])) {
    const uevent = await readFile(join(folder, node, "device/uevent"), "utf8").catch(() => "");
    const [vendor, product] = /^HID_ID=\w+:(\w+):(\w+)/m.exec(uevent)?.slice(1) ?? [];
    if (Number(`0x${vendor}`) !== VENDOR || Number(`0x${product}`) !== PRODUCT) continue;
    devices.push({ path: `/dev/${node}`, serialNumber: /^HID_UNIQ=(.*)/m.exec(uevent)?.[1] });
  }
  return devices;
}

function streamOf(device: NodeHid.HIDAsync): Duplex {
  async function send(bytes: Buffer): Promise<void> {
    for (let at = 0; at < bytes.length; at += TEXT_BYTES) {
      const text = bytes.subarray(at, at + TEXT_BYTES);
      await device.write(Buffer.concat([Buffer.of(REPORT_NUMBER, text.length), text], REPORT_BYTES));
    }
  }
  const stream = new Duplex({
    read() {},
    write: (bytes: Buffer, _, done) => void send(bytes).then(() => done(), done),
    destroy: (error, done) => void settlesWithin(CLOSING_MS, device.close()).then(() => done(error)),
  });
  device.on("error", (error: unknown) => stream.destroy(new Error(messageOf(error))));
  device.on("data", (report: Buffer) => {
    if (report[0] !== REPORT_NUMBER || stream.destroyed) return;
    stream.push(report.subarray(HEADER_BYTES, HEADER_BYTES + report[1]));
  });
  return stream;
}

function noLibrary(cause: unknown): Problem {
  const advice =
    process.platform === "linux" ? "Install libusb-1.0-0 and libudev1 (so on Debian)." : "Install Feedpoint again.";
  return new Problem("no-hid", `USB HID cannot be used (${messageOf(cause).split("\n")[0]}). ${advice}`, { cause });
}

/** The library gives no reason. On Linux any number of programs may open a device, which leaves its permissions. */
export function hidProblem(name: string, cause: unknown, platform = process.platform): Problem {
  if (platform !== "linux") {
    return new Problem("port-busy", `Cannot open ${name}. Close the program that is using it.`, { cause });
  }
  const advice =
    "Copy Feedpoint's udev rule, 70-feedpoint.rules, to /etc/udev/rules.d/, " +
    'run "sudo udevadm control --reload", and plug the analyzer in again.';
  return new Problem("no-permission", `Permission to use ${name} is denied. ${advice}`, { cause });
}
