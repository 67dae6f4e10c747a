import type { Duplex } from "node:stream";
import { promisify } from "node:util";
import type { SerialPort } from "serialport";
import type { PortInfo } from "#shared/rf/analyzer";
import { Problem, messageOf } from "#shared/rf/problem";
import { settlesWithin } from "../link";

/** A Bluetooth port waits for its device. */
const OPENING_MS = 10_000;
const DRAINING_MS = 300;

/** Loaded on first use, so that the demo and files work even where the native binding does not. */
export async function loadSerialPort(): Promise<typeof SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch (cause) {
    const reason = messageOf(cause).split("\n")[0];
    throw new Problem("no-serial", `Serial ports cannot be used (${reason}). Install Feedpoint again.`, { cause });
  }
}

/** Opens a port as a stream whose `destroy` closes it. `listed` is what the system knows of the port. */
export async function openSerialPort(path: string, baudRate: number, listed?: PortInfo): Promise<Duplex> {
  if (path.trim() === "") throw new Problem("no-such-port", "No port is named. Choose one from the list of ports.");
  const mayKeyRadio = !listed?.likelyAnalyzer;
  // On Windows `hupcl` raises DTR on opening; elsewhere it lowers DTR on closing.
  const hupcl = !(mayKeyRadio && process.platform === "win32");
  const port = new (await loadSerialPort())({ path, baudRate, hupcl, autoOpen: false });
  port._destroy = (error, done) => void release(port).then(() => done(error));

  const opening = promisify(port.open.bind(port))();
  if (!(await settlesWithin(OPENING_MS, opening))) {
    opening.then(() => release(port)).catch(() => undefined);
    throw portProblem(path, new Error("it does not open in time"));
  }
  await opening.catch((error: unknown) => {
    throw portProblem(path, error);
  });
  // Linux and macOS raise both lines on opening. A port that has no such lines refuses, which is as well.
  if (mayKeyRadio) await settlesWithin(DRAINING_MS, new Promise((done) => port.set({ dtr: false, rts: false }, done)));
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
  return problem(
    "port-error",
    `Cannot open ${path}: ${words.replace(/^Error:? /, "")}. Unplug it and plug it in again.`,
  );
}
