import type { Duplex } from "node:stream";
import { promisify } from "node:util";
import type { SerialPort } from "serialport";
import type { PortInfo } from "#shared/rf/analyzer";
import { Problem, messageOf } from "#shared/rf/problem";
import { settlesWithin } from "../within";
import { portProblem } from "./port-problems";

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
