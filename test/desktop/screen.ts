// An X display of the tests' own, with a window manager, on which they use menus and native dialogs as a user does.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { findProgram } from "../../scripts/programs.js";

export const SCREEN = { width: 1440, height: 900 };

const DEADLINE_MS = 60_000;

/** Gives the first truthy result. Not `expect.poll`, since the benchmark runs without Vitest. */
export async function until(what, attempt) {
  let failure;
  for (const endMs = Date.now() + DEADLINE_MS; Date.now() < endMs; await pause(50)) {
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`Waited in vain for ${what}`, { cause: failure });
}

/** Xvfb prints its number when it is ready, and exits if the number is taken. */
async function startXvfb() {
  for (let number = 81; number < 200; number++) {
    const flags = `:${number} -displayfd 1 -screen 0 ${SCREEN.width}x${SCREEN.height}x24 -nolisten tcp -noreset`;
    const server = spawn(findProgram("Xvfb"), flags.split(" "), { stdio: ["ignore", "pipe", "ignore"] });
    const isReady = await Promise.race([once(server.stdout, "data").then(() => true), once(server, "exit")]);
    if (isReady === true) return { server, display: `:${number}` };
  }
  throw new Error("Xvfb does not start");
}

export async function startScreen() {
  const { server, display } = await startXvfb();
  const { WAYLAND_DISPLAY: _, ELECTRON_RUN_AS_NODE: __, ...inherited } = process.env;
  const env = { ...inherited, DISPLAY: display, XDG_SESSION_TYPE: "x11", LANG: "C.UTF-8", LANGUAGE: "", TZ: "UTC" };
  const run = async (program, words) =>
    (await promisify(execFile)(findProgram(program), words.map(String), { env, encoding: "buffer" })).stdout;
  const xdotool = async (...words) => (await run("xdotool", words)).toString().trim();
  const manager = spawn(findProgram("openbox"), ["--sm-disable"], { env, stdio: "ignore" });
  await until("the window manager", () => xdotool("get_num_desktops"));

  const windowsNamed = (title) =>
    xdotool("search", "--onlyvisible", "--name", `^${title}$`).then(
      (ids) => ids.split("\n"),
      () => [],
    );

  /** Waits for a window, and gives it the keyboard. */
  const focus = (title) =>
    until(`the window "${title}"`, async () => {
      const [id] = await windowsNamed(title);
      if (!id) return undefined;
      await xdotool("windowactivate", id);
      return (await xdotool("getwindowfocus")) === id && id;
    });

  async function press(title, ...keys) {
    await focus(title);
    await xdotool("key", ...keys);
  }

  /** Presses a dialog's button by its key, and waits until the dialog has gone. */
  async function answer(title, key) {
    const id = await focus(title);
    await screenshot(title.replace(/\W+/g, "-"));
    await xdotool("key", key);
    await until(`"${title}" to close`, async () => !(await windowsNamed(title)).includes(id));
  }

  /** Types over the name in GTK's Save dialog. Without a name, takes the one on offer. */
  async function saveAs(name?) {
    if (name) await press("Save", "ctrl+a").then(() => xdotool("type", name));
    const id = await focus("Save");
    await screenshot("Save");
    // The dialog ignores its button until it has read the folder, and nothing tells when that is.
    await until("Save to close", async () => {
      if (!(await windowsNamed("Save")).includes(id)) return true;
      await xdotool("key", "alt+s");
    });
  }

  /** With ImageMagick, into FEEDPOINT_SCREENSHOTS if that is set. */
  async function screenshot(name) {
    const folder = process.env.FEEDPOINT_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    // Nothing tells when a native window has been painted, and no test depends on the picture.
    await pause(1000);
    await run("import", ["-window", "root", join(folder, `desktop-${name}.png`)]);
  }

  return {
    env,
    xdotool,
    windowsNamed,
    focus,
    press,
    answer,
    saveAs,
    screenshot,
    clipboard: (type) => run("xclip", ["-selection", "clipboard", "-out", "-target", type]),
    async stop() {
      manager.kill();
      server.kill();
      await once(server, "exit");
    },
  };
}
