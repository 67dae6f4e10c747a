// `npm start`: the desktop application, or the same window in a browser where Electron cannot run.
import { findElectron } from "./programs.js";
import { installAndBuild, root, run } from "./ready.js";
import { runToEnd } from "./run-to-end.js";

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
  const { code } = await runToEnd(process.execPath, serve, { cwd: root, passedOn: ["SIGINT", "SIGTERM"] });
  process.exitCode = code;
}

/** Gives what stood in the way, if anything did. */
async function runElectron() {
  if (!findElectron()) {
    const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
    if (override) return `ELECTRON_OVERRIDE_DIST_PATH names ${override}, which holds no Electron`;
    console.log("Downloading Electron, which is needed only once…");
    run(process.execPath, ["node_modules/electron/install.js"], { stdio: "ignore", timeout: DOWNLOAD_MS });
  }
  const binary = findElectron();
  if (!binary) return "Electron's binary could not be downloaded";
  const startMs = Date.now();
  // Editors set this for their own terminals, and it would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  // npm has left the folder that the user's file names count from.
  const cwd = env.INIT_CWD ?? root;
  // Electron dies of a second Ctrl-C at once, so that is not passed on.
  const { code, wasStopped } = await runToEnd(binary, [root, ...words], { cwd, env, passedOn: ["SIGTERM"] });
  return code !== 0 && !wasStopped && Date.now() - startMs < STARTUP_MS ? "Electron does not start here" : undefined;
}
