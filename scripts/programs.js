// Finds the programs that tests need from outside npm.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = { chromium: ["chromium", "chromium-browser", "google-chrome"], socat: ["socat"] };

/** The program's path: from FEEDPOINT_CHROMIUM or FEEDPOINT_SOCAT if set, or else from the PATH. */
export function findProgram(program) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES[program].flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[`FEEDPOINT_${program.toUpperCase()}`] ?? candidates.find((path) => existsSync(path));
}
