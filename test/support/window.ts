import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { fromWire } from "#shared/api/channel";
import { scratchFolder } from "./folders";
import { launchChromium, startHost } from "./host";
import { legibilityFaults } from "./legibility";
import { chromiumPath } from "./tools";

// The window shows a live simulator and answers over a socket, so a test waits for what it expects (`expect.poll`,
// `waitFor`). It reads a value once only after it has waited for the state that the value belongs to.

export const hasChromium = chromiumPath !== undefined;

export const SMALL = { viewport: { width: 1024, height: 600 } };

/** High enough for Tune's lower chart. */
export const TALL = { viewport: { width: 1440, height: 900 } };

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

/**
 * The built application in real Chromium, on a host of its own. Both end with the test, which fails if the page threw.
 * `serve` takes more flags for the host; all else goes to the browser's context.
 */
export async function openWindow({ home = scratchFolder(), serve = [], ...context } = {}) {
  const host = await startHost(home, serve);
  onTestFinished(() => host.stop());
  const browser = await launchChromium();
  const faults = [];
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...context });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /Content Security|Minified React/.test(message.text()) && faults.push(message.text()),
  );
  trackRequests(page);
  await load();

  async function load() {
    await page.goto(host.url);
    await page.getByRole("main").waitFor();
  }

  /** Ends the host, by SIGKILL for a crash, and opens the page on a new one. */
  async function restart(signal = "SIGTERM") {
    await untilIdle(page);
    await host.stop(signal);
    Object.assign(host, await startHost(home, serve));
    await load();
  }
  return { page, home, host, restart };
}

/** The window, once it shows a whole sweep of the demo. */
export async function openDemo({ serve = [], ...options } = {}) {
  const window = await openWindow({ ...options, serve: ["--port", "demo", ...serve] });
  await window.page.getByRole("button", { name: "Keep", exact: true, disabled: false }).waitFor();
  return window;
}

/** For each page, the ids of the requests that the host has yet to answer. */
const unanswered = new WeakMap();

function trackRequests(page) {
  page.on("websocket", (socket) => {
    const ids = new Set();
    unanswered.set(page, ids);
    socket.on("framesent", ({ payload }) => {
      const { method, id } = fromWire(payload);
      if (method) ids.add(id);
    });
    socket.on("framereceived", ({ payload }) => ids.delete(fromWire(payload).id));
    socket.on("close", () => ids.clear());
  });
}

/** Waits until the host has answered every request and the page has drawn the result. A chart takes two frames. */
export async function untilIdle(page) {
  const pending = async () => {
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    return [...(unanswered.get(page) ?? []), ...(await page.locator("[aria-busy=true]").allTextContents())];
  };
  await expect.poll(pending).toEqual([]);
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });

export const card = (scope, name) => scope.getByRole("region", { name, exact: true });

export const field = (scope, name) => scope.getByRole("textbox", { name, exact: true });

/** Picks an option of a list by its words. */
export const choose = (scope, name, label) =>
  scope.getByRole("combobox", { name, exact: true }).selectOption({ label });

/** The value of a `Figure`. */
export const figure = (scope, label) =>
  scope.getByRole("group", { name: label, exact: true }).locator(".figure-value").textContent();

/** The numbers in a text as the window writes it: "48.2 − j12.5 Ω" gives 48.2 and −12.5. */
export const numbersIn = (text) =>
  (text.replace(/−\s*j?/g, "-").match(/-?\d+(\.\d+)?/g) ?? []).map((digits) => Number(digits));

export async function typeInto(scope, label, text) {
  await field(scope, label).fill(text);
  await field(scope, label).press("Enter");
}

/** The browser hides a dialog at once, but tells the page only with the next frame. */
export async function closeDialog(page) {
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
}

/** Answers the file dialog that `opener` opens. */
export async function chooseFile(page, opener, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), opener.click()]);
  await chooser.setFiles(files);
}

/** The name and bytes of the file that a click saves. */
export async function download(page, opener) {
  const [file] = await Promise.all([page.waitForEvent("download"), opener.click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Into the folder `FEEDPOINT_SCREENSHOTS`, if that is set. */
export async function screenshot(page, name) {
  const folder = process.env.FEEDPOINT_SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${name}.png`), scale: "css" });
}

/** Checks the page with axe-core, for illegible text and for broken numbers. `name` is for its screenshot. */
export async function expectPresentable(page, name) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  await untilIdle(page);
  await screenshot(page, name);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  expect(found, name).toEqual([]);
  expect(await legibilityFaults(page), name).toEqual([]);
  expect(await page.locator("body").innerText(), name).not.toMatch(/NaN|undefined|Infinity|\[object|\.\d{10}/);
}
