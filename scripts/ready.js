// Brings a checkout to where it runs. It can use no package, since none may be installed yet.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { isBuilt } from "./fingerprint.js";

export const root = join(import.meta.dirname, "..");

/** Runs a program to its end, on this terminal, and gives its exit code. */
export function run(program, words, options) {
  return spawnSync(program, words, { cwd: root, stdio: "inherit", ...options }).status ?? 1;
}

export function installAndBuild() {
  const changedMs = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isInstalled = changedMs("node_modules/.package-lock.json") >= changedMs("package-lock.json");
  if (!isInstalled) console.log("Installing packages…");
  const installed =
    isInstalled ||
    run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", [], { shell: true }) === 0;
  if (!installed) process.exit(1);
  if (isBuilt(root)) return;
  console.log("Building…");
  if (run(process.execPath, ["scripts/build.js"]) !== 0) process.exit(1);
}
