import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { X11_PROGRAMS, findElectron, findProgram } from "../../scripts/programs.js";
import { until } from "./screen";

const ROOT = join(import.meta.dirname, "../..");

export const electronPath = findElectron();

export const hasDesktop =
  process.platform === "linux" && !!electronPath && [...X11_PROGRAMS, "socat"].every(findProgram);

/** Root has no sandbox, and Ubuntu denies it to a program that no package has installed. */
export const FLAGS = ["--no-sandbox", "--disable-gpu", "--disable-background-networking"];

/** Runs electron-builder around the Electron at hand, and gives the unpacked application's folder. */
export async function pack(folder, target = "dir", env = {}) {
  const dist = dirname(electronPath);
  const settings = {
    electronDist: dist,
    electronVersion: readFileSync(join(dist, "version"), "utf8").trim(),
    "directories.output": folder,
    "extraMetadata.homepage": "https://example.org",
  };
  const words = [
    join(ROOT, "node_modules/electron-builder/cli.js"),
    "--linux",
    `${target}:${process.arch}`,
    ...Object.entries(settings).map(([name, value]) => `-c.${name}=${value}`),
  ];
  const options = { cwd: ROOT, env: { ...process.env, NO_UPDATE_NOTIFIER: "1", ...env } };
  await promisify(execFile)(process.execPath, words, options);
  return join(folder, process.arch === "x64" ? "linux-unpacked" : `linux-${process.arch}-unpacked`);
}

/** The whole process group, so that no helper process writes into a folder that is being removed. */
export async function killGroup(child, exited) {
  if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
  await exited;
}

/** The fuses switch off the inspector that Playwright's Electron driver needs, so this drives the page alone. */
export async function startPackaged(folder, env, words = []) {
  const child = spawn(join(folder, "feedpoint"), [...FLAGS, "--remote-debugging-port=0", ...words], {
    env,
    detached: true,
  });
  const exited = once(child, "exit").then(([code, signal]) => code ?? signal);
  const kill = () => killGroup(child, exited);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  try {
    const browser = await chromium.connectOverCDP(await until("its address", () => /ws:\/\/\S+/.exec(output)?.[0]));
    const page = await until("its page", () => browser.contexts()[0].pages()[0]);
    return { child, exited, kill, page };
  } catch (error) {
    await kill();
    throw new Error(`The application did not start:\n${output}`, { cause: error });
  }
}
