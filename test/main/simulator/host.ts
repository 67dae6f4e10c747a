import { onTestFinished, vi } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { complex } from "#shared/rf/complex";

/** A terminal on a noiseless simulator, in a time that passes only when a test says so. */
export function hostOf(model, options = {}) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const simulator = new Simulator({ model, noise: 0, ...options });
  const port = simulator.connect();

  /** What arrives within this time, as Latin-1. */
  function wait(milliseconds) {
    vi.advanceTimersByTime(milliseconds);
    return port.read()?.toString("latin1") ?? "";
  }
  function say(text, milliseconds = 10_000) {
    port.write(text, "latin1");
    return wait(milliseconds);
  }
  /** The lines between a shell command's echo and its prompt. */
  const ask = (command) => say(`${command}\r`).split("\r\n").slice(1, -1);
  const sayHex = (hex, milliseconds?) => hexOf(say(textOf(hex), milliseconds));

  return { simulator, port, greeting: wait(0), wait, say, ask, sayHex };
}

export const textOf = (hex) => Buffer.from(hex.replace(/\s/g, ""), "hex").toString("latin1");
export const hexOf = (text) => Buffer.from(text, "latin1").toString("hex");

/** A load that reflects as a table says, and not at all elsewhere. */
export const tabled = (table) => ({ reflectionAt: (hertz) => complex(...(table[hertz] ?? [0, 0])) });
