import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { chromiumPath } from "./tools";

const BUILT = join(import.meta.dirname, "../../dist/cli/feedpoint.cjs");

const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const launchChromium = (flags = []) =>
  chromium.launch({ executablePath: chromiumPath, args: [...CHROMIUM_FLAGS, ...flags] });

/** Runs `feedpoint serve` on a free port, in a time zone that makes it region 2 and metric. */
export async function startHost(home, flags = [], { program = BUILT, nodeFlags = [] } = {}) {
  const env = { ...process.env, FEEDPOINT_HOME: home, TZ: "UTC" };
  const child = spawn(process.execPath, [...nodeFlags, program, "serve", "--http-port", "0", ...flags], { env });
  const exited = once(child, "close");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        const found = /http:\/\/\S+token=\w+/.exec((output += text));
        if (found) resolve(found[0]);
      });
    }
    void exited.then(() => reject(new Error(`serve ended: ${output}`)));
  });

  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    await exited;
  }
  return { url, stop, child, output: () => output };
}
