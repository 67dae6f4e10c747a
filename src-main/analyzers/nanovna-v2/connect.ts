import type { Driver } from "../driver";
import { notAnAnalyzer } from "../faults";
import type { Link } from "../link";
import { readTwice } from "../retry";
import { V2Driver } from "./driver";
import { modelOf } from "./models";
import { REGISTER, V2Protocol, read } from "./protocol";

const VARIANT = 2;
const BOOTLOADER = 0xff;

/** Only reads, which leave the analyzer's screen alone and are safe for its bootloader. */
export async function connectV2(link: Link): Promise<Driver> {
  const wire = new V2Protocol(link);
  const [variant, , hardware, major, minor] = await readRegisters(wire, REGISTER.identity, 5, 1);
  if (major === BOOTLOADER) {
    const advice = "Switch it off, and on again without holding a button.";
    throw notAnAnalyzer(`The NanoVNA V2 on ${link.port} is in its bootloader, waiting for firmware. ${advice}`);
  }
  if (variant !== VARIANT) throw notAnAnalyzer(`The device on ${link.port} is not a NanoVNA V2 of a known kind.`);

  const serial = await readRegisters(wire, REGISTER.serialNumber, 3, 4);
  const serialNumber = serial.some((byte) => byte !== 0) ? serial.toString("hex").toUpperCase() : undefined;
  return new V2Driver(wire, { model: modelOf(hardware, major), major, minor, serialNumber });
}

async function readRegisters(wire: V2Protocol, first: number, count: number, size: 1 | 4): Promise<Buffer> {
  const commands = Array.from({ length: count }, (_, i) => read(first + i * size, size)).join("");
  return Buffer.from(await readTwice(wire, () => wire.exchange(commands, count * size)), "latin1");
}
