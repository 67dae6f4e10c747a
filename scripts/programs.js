// Finds the programs that tests need from outside npm.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));

const PLACES = {
  chromium: [
    ...["chromium", "chromium-browser", "google-chrome"].flatMap(onPath),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  ],
  socat: onPath("socat"),
};

/** The program's path: from FEEDPOINT_CHROMIUM or FEEDPOINT_SOCAT if set, or else from where it is usually found. */
export function findProgram(program) {
  return process.env[`FEEDPOINT_${program.toUpperCase()}`] ?? PLACES[program].find((path) => existsSync(path));
}
