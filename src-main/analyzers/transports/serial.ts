import type { Duplex } from "node:stream";
import { promisify } from "node:util";
import type { SerialPort } from "serialport";
import type { LineSettings, PortInfo } from "#shared/rf/analyzer";
import { Problem, messageOf } from "#shared/rf/problem";
import { settlesWithin } from "../link";
import { findSerialPort, isNativeUsb, listSerialPorts, loadSerialPort } from "./serial-list";
import { type Port, type Transport, usbAdvice } from "./transport";

/** A Bluetooth port waits for its device. */
const OPENING_MS = 10_000;
const DRAINING_MS = 300;

const ON_USB = "In its menu, set the connection to USB, and check that no other program uses the port.";
const BAUD_RATE = "Check the baud rate, and that no other program uses the port.";
const DTR = " A bridge on an Arduino Leonardo or a Pico answers only if you raise DTR.";

/** USB serial ports, adapters, Bluetooth and pseudo-terminals. */
export const SERIAL: Transport = {
  claims: () => true,
  list: listSerialPorts,
  portAt: async (path, line) => serialPort(path, line, await findSerialPort(path)),
};

export function serialPort(path: string, { baudRate, dtr = false }: LineSettings, listed?: PortInfo): Port {
  // A bridge can have a NanoVNA's USB identity too, but a NanoVNA needs no baud rate.
  const hasChecksum = isNativeUsb(listed) && !baudRate;
  return {
    name: path,
    listed,
    hasChecksum,
    isSerial: true,
    advice: usbAdvice(path, hasChecksum ? ON_USB : BAUD_RATE + (dtr ? "" : DTR)),
    openings: (usual) =>
      (baudRate ? [baudRate] : usual).map((rate) => ({
        baudRate: rate,
        open: (signal) => open(path, { baudRate: rate, dtr }, listed, signal),
      })),
  };
}

async function open(
  path: string,
  line: Required<LineSettings>,
  listed?: PortInfo,
  signal?: AbortSignal,
): Promise<Duplex> {
  const { baudRate, dtr } = line;
  if (path.trim() === "") throw new Problem("no-such-port", "No port is named. Choose one from the list of ports.");
  const mayKeyRadio = !listed?.likelyAnalyzer;
  // On Windows `hupcl` raises DTR on opening; elsewhere it lowers DTR on closing.
  const hupcl = dtr || !(mayKeyRadio && process.platform === "win32");
  const port = new (await loadSerialPort())({ path, baudRate, hupcl, autoOpen: false });
  port._destroy = (error, done) => void release(port).then(() => done(error));

  const opening = promisify(port.open.bind(port))();
  if (!(await settlesWithin(OPENING_MS, opening, signal))) {
    opening.then(() => release(port)).catch(() => undefined);
    signal?.throwIfAborted();
    throw portProblem(path, new Error("it does not open in time"));
  }
  await opening.catch((error: unknown) => {
    throw portProblem(path, error);
  });
  // Linux and macOS raise both lines on opening. A port that has no such lines refuses, which is as well.
  if (mayKeyRadio) await settlesWithin(DRAINING_MS, new Promise((done) => port.set({ dtr, rts: false }, done)));
  return port;
}

/** Closing waits for unsent bytes, for half a minute if the device takes none; those are thrown away first. */
async function release(port: SerialPort): Promise<void> {
  if (!port.isOpen) return;
  const isDrained = await settlesWithin(DRAINING_MS, promisify(port.drain.bind(port))());
  if (!isDrained) await settlesWithin(DRAINING_MS, promisify(port.flush.bind(port))());
  await settlesWithin(DRAINING_MS, promisify(port.close.bind(port))());
}

const LINUX_PERMISSION =
  'Join the group that owns it, usually with "sudo usermod -aG dialout $USER" (uucp on Arch), and log in again.';
const OTHER_PERMISSION = "Check that your account may use serial ports, and that the system allowed the accessory.";
const MODEM_MANAGER = " Just after plugging in, ModemManager may hold it for half a minute.";

/** Why a port did not open, and what to do about it on this system. The binding gives no codes, only the system's words. */
export function portProblem(path: string, cause: unknown, platform = process.platform): Problem {
  const words = messageOf(cause);
  const problem = (code: string, message: string): Problem => new Problem(code, message, { cause });
  if (/no such (file|device)|not found|not a directory/i.test(words)) {
    const advice = "Plug the analyzer in with a cable that carries data, switch it on, and look at the list of ports.";
    return problem("no-such-port", `There is no such port: ${path}. ${advice}`);
  }
  // Ports are exclusive on Windows, where this is how a second program is turned away.
  if (/busy|cannot lock|access denied/i.test(words)) {
    const advice = `Close the program that is using it.${platform === "linux" ? MODEM_MANAGER : ""}`;
    return problem("port-busy", `The port ${path} is busy. ${advice}`);
  }
  if (/permission denied|not permitted/i.test(words)) {
    const advice = platform === "linux" ? LINUX_PERMISSION : OTHER_PERMISSION;
    return problem("no-permission", `Permission to use ${path} is denied. ${advice}`);
  }
  if (/inappropriate ioctl|not a tty|is a directory|not supported by device/i.test(words)) {
    return problem("no-such-port", `${path} is not a serial port. Look at the list of ports.`);
  }
  if (/baud/i.test(words)) return problem("port-error", `${path} does not take that baud rate. Choose another.`);
  return problem(
    "port-error",
    `Cannot open ${path}: ${words.replace(/^Error:? /, "")}. Unplug it and plug it in again.`,
  );
}
