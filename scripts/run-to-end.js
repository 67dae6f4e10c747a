import { spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Runs a program on this terminal and outlives it, so that it can restore the analyzer before it ends.
 * Ctrl-C reaches it from the terminal by itself; `passedOn` names the signals that are sent to it as well.
 */
export async function runToEnd(program, words, { passedOn, ...options }) {
  const child = spawn(program, words, { stdio: "inherit", ...options });
  let wasStopped = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      wasStopped = true;
      // On Windows a kill cannot be caught.
      if (passedOn.includes(signal) && process.platform !== "win32") child.kill(signal);
    });
  }
  const [code] = await once(child, "exit").catch(() => []);
  return { code: code ?? 1, wasStopped };
}
