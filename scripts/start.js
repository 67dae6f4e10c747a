// `npm start`: the desktop application, or the same window in a browser where Electron cannot run.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { installAndBuild, root } from "./ready.js";

const DOWNLOAD_MS = 300_000;
/** An Electron that fails sooner than this never showed a window. */
const STARTUP_MS = 15_000;

installAndBuild();

const words = process.argv.slice(2);
const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
const obstacle = hasDisplay ? await runElectron() : "There is no display";
if (obstacle) {
  console.log(`${obstacle}, so Feedpoint runs in the browser.`);
  const serve = ["dist/cli/feedpoint.cjs", "serve", ...(hasDisplay ? ["--open"] : []), ...words];
  process.exitCode = await runToEnd(process.execPath, serve);
}

/** Gives what stood in the way, if anything did. */
async function runElectron() {
  console.log("Starting Electron; its binary is downloaded on the first start…");
  const lookup = ["--print", "require('electron')"];
  const { status, stdout } = spawnSync(process.execPath, lookup, { cwd: root, encoding: "utf8", timeout: DOWNLOAD_MS });
  if (status !== 0) return "Electron's binary is missing and could not be downloaded";
  const startMs = Date.now();
  // Editors set this for their own terminals, and it would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const code = await runToEnd(stdout.trim().split("\n").at(-1), [root, ...words], env).catch(() => 1);
  return code !== 0 && Date.now() - startMs < STARTUP_MS ? "Electron does not start here" : undefined;
}

/** Passes signals on, and outlives the program, which restores the analyzer before it ends. */
async function runToEnd(program, programWords, env = process.env) {
  const child = spawn(program, programWords, { cwd: root, stdio: "inherit", env });
  // On Windows a kill cannot be caught, and Ctrl-C reaches the program by itself.
  const passOn = (signal) => process.platform !== "win32" && child.kill(signal);
  process.on("SIGINT", passOn).on("SIGTERM", passOn);
  const [code] = await once(child, "exit");
  return code ?? 1;
}
