import { resolve } from "node:path";
import envPaths from "env-paths";

/** The folder of settings, calibrations, cables and sessions. It need not exist yet. */
export function homeFolder(): string {
  return resolve(process.env.FEEDPOINT_HOME || envPaths("feedpoint", { suffix: "" }).data);
}
