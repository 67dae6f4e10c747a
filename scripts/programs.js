// Finds the programs that come from outside npm.
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));

const PLACES = {
  chromium: [
    ...["chromium", "chromium-browser", "google-chrome"].flatMap(onPath),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  ],
};

/** The program's path: from a variable such as FEEDPOINT_CHROMIUM if set, or else from where it is usually found. */
export function findProgram(program) {
  const places = PLACES[program] ?? onPath(program);
  return process.env[`FEEDPOINT_${program.toUpperCase()}`] ?? places.find((path) => existsSync(path));
}

/** What the desktop tests need for a screen of their own, with a window manager, a keyboard and a clipboard. */
export const X11_PROGRAMS = ["Xvfb", "openbox", "xdotool", "xclip"];

const ELECTRON_BINARIES = { darwin: "Electron.app/Contents/MacOS/Electron", win32: "electron.exe" };

/** Electron's binary, if it is there. Not `require("electron")`, which would download it. */
export function findElectron() {
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || join(import.meta.dirname, "../node_modules/electron/dist");
  const path = resolve(dist, ELECTRON_BINARIES[process.platform] ?? "electron");
  return existsSync(path) ? path : undefined;
}
