// The application from the checkout, in a real Electron.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { _electron, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { ROOT, scratchFolder } from "#test/support/folders";
import { ptyFor } from "#test/support/pty";
import { button, field } from "#test/support/window";
import { FLAGS, electronPath, hasDesktop, killGroup } from "./packaging";
import { startScreen, until } from "./screen";

export { hasDesktop };

export const SLOW = { timeout: 180_000 };

/** The test file's display. */
export let screen;
beforeAll(async () => {
  if (hasDesktop) screen = await startScreen();
});
afterAll(() => screen?.stop());

/** Someone who has never run Feedpoint. */
export function newUser() {
  const folder = scratchFolder();
  const [home, documents, config] = ["feedpoint", "Documents", ".config"].map((name) => join(folder, name));
  for (const made of [documents, config]) mkdirSync(made);
  writeFileSync(join(config, "user-dirs.dirs"), 'XDG_DOCUMENTS_DIR="$HOME/Documents"\n');
  const env = { ...screen.env, HOME: folder, XDG_CONFIG_HOME: config, FEEDPOINT_HOME: home };
  return { home, documents, env };
}

export async function launch(user = newUser(), words = []) {
  const app = await _electron.launch({
    executablePath: electronPath,
    args: [...FLAGS, ROOT, ...words],
    env: user.env,
    cwd: ROOT,
    timeout: 120_000,
  });
  const child = app.process();
  const exited = once(child, "exit").then(([code, signal]) => code ?? signal);
  const faults = [];
  onTestFinished(async () => {
    await killGroup(child, exited);
    expect(faults).toEqual([]);
  });
  app.context().setDefaultTimeout(60_000);
  app.context().on("weberror", (fault) => faults.push(fault.error().message));
  const page = await app.firstWindow();
  await screen.focus("Feedpoint");

  const window = await app.browserWindow(page);
  /** Runs a function on the main window, in the main process. */
  const onWindow = (work) => window.evaluate(work);

  const rendererPid = () => onWindow(({ webContents }) => webContents.getOSProcessId());

  /** Waits for a page in another process than `deadPid`. Playwright never takes a crashed page back, so it connects anew. */
  async function pageAfter(deadPid) {
    await until("a new page", async () => {
      const pid = await rendererPid();
      return pid > 0 && pid !== deadPid && !(await onWindow(({ webContents }) => webContents.isLoading()));
    });
    const [port] = readFileSync(join(user.home, "browser/DevToolsActivePort"), "utf8").split("\n");
    const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port}`)).contexts();
    context.setDefaultTimeout(60_000);
    return context.pages()[0];
  }

  async function killRenderer(signal = "SIGKILL") {
    const pid = await rendererPid();
    process.kill(pid, signal);
    return pid;
  }

  return { ...user, user, app, child, page, exited, onWindow, pageAfter, killRenderer };
}

/** As a double click does while Feedpoint runs. Gives the exit code. */
export async function launchAgain({ env, documents }, words = []) {
  const child = spawn(electronPath, [...FLAGS, ROOT, ...words], { env, cwd: documents, stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  return (await once(child, "exit"))[0];
}

/** The window manager's close button. */
export const closeWindow = () => screen.press("Feedpoint", "alt+F4");

/** A NanoVNA-H4 on a pty. `load.re` is the reflection on its port: 0.5 at first, which is an SWR of 3. */
export async function analyzerOnPty() {
  const load = { re: 0.5, im: 0 };
  const simulator = new Simulator({ model: "h4", reflectionAt: () => ({ ...load }) });
  const wire = simulator.connect();
  const port = await ptyFor(wire);
  onTestFinished(port.close);
  return { simulator, wire, load, path: port.path, found: { ...simulator.state } };
}

export async function connect(page, { path }) {
  await field(page, "Another port").fill(path);
  await field(page, "Another port").press("Enter");
}

/** 100 Ω, which is an SWR of 2. */
export function sweepFile(folder, name) {
  writeFileSync(join(folder, name), "# MHz Z RI R 1\n7.0 100 0\n7.1 100 0\n7.2 100 0\n");
  return join(folder, name);
}

export async function startCalibration(page) {
  await button(page, /^Calibration: /).click();
  await button(page, "New calibration").click();
  await button(page.getByRole("dialog"), "Start").click();
}

/** Puts a standard on the analyzer's port, and measures it in the wizard. */
export async function measureStandard(page, analyzer, standard) {
  const measure = button(page, `Measure the ${standard}`);
  await measure.waitFor();
  analyzer.load.re = { short: -1, open: 1, load: 0 }[standard];
  await measure.click();
  await measure.waitFor({ state: "detached" });
}
