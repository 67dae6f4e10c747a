import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { ROOT } from "#test/support/folders";
import { listenTo } from "#test/support/tone";
import { SLOW, analyzerOnPty, hasDesktop, newUser, screen } from "./desktop";
import { FLAGS, electronPath, killGroup } from "./packaging";
import { until } from "./screen";

/** Without Playwright, whose hold on a page makes it count as visible wherever its window is. */
async function launchUnwatched() {
  const { env, home } = newUser();
  const words = [...FLAGS, "--remote-debugging-port=0", ROOT];
  const child = spawn(electronPath, words, { env, stdio: "ignore", detached: true });
  const exited = once(child, "exit");
  onTestFinished(() => killGroup(child, exited));
  const id = await screen.focus("Feedpoint");
  const [port] = readFileSync(join(home, "browser/DevToolsActivePort"), "utf8").split("\n");
  const [{ webSocketDebuggerUrl }] = await (await fetch(`http://127.0.0.1:${port}/json`)).json();
  const socket = new WebSocket(webSocketDebuggerUrl).on("error", () => undefined);
  await once(socket, "open");

  async function evaluate(expression) {
    socket.send(JSON.stringify({ id: 1, method: "Runtime.evaluate", params: { expression, returnByValue: true } }));
    return JSON.parse((await once(socket, "message"))[0]).result.result.value;
  }
  return { id, evaluate };
}

/** Counts each change to the page and each painting of a canvas. */
const COUNT_DRAWING = `{
  window.drawn = 0;
  const options = { subtree: true, childList: true, characterData: true, attributes: true };
  new MutationObserver(() => drawn++).observe(document.querySelector(".tune-main .headline"), options);
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...box) { drawn++; clearRect.apply(this, box); };
}`;

describe.runIf(hasDesktop)("a minimized window", SLOW, () => {
  test("draws nothing while its tone follows the SWR, and is up to date when it comes back", async () => {
    const analyzer = await analyzerOnPty();
    const page = await launchUnwatched();
    const swr = async () => Number(await page.evaluate(`document.querySelector(".figure-value")?.textContent`));
    await until("the port field", () =>
      page.evaluate(
        `[...document.querySelectorAll("label")].find((one) => one.textContent === "Another port").control.focus(), true`,
      ),
    );
    await screen.xdotool("type", analyzer.path + "\n");
    await expect.poll(swr).toBeCloseTo(3, 1);

    const pitchHz = await listenTo(page);
    await screen.press("Feedpoint", "t");
    await expect.poll(pitchHz).toBeGreaterThan(0);
    await page.evaluate(COUNT_DRAWING);
    await expect.poll(() => page.evaluate("drawn")).toBeGreaterThan(0);
    const highHz = await pitchHz();

    await screen.xdotool("windowminimize", page.id);
    await expect.poll(() => page.evaluate("document.hidden")).toBe(true);
    analyzer.load.re = 0.2;
    await expect.poll(async () => ((await pitchHz()) || highHz) < 0.9 * highHz).toBe(true);
    const lowerHz = await pitchHz();
    await page.evaluate("drawn = 0");
    analyzer.load.re = 0.01;
    await expect.poll(async () => ((await pitchHz()) || lowerHz) < 0.9 * lowerHz).toBe(true);
    expect([await page.evaluate("drawn"), await swr()]).toEqual([0, expect.closeTo(3, 1)]);

    await screen.xdotool("windowactivate", page.id);
    await expect.poll(swr).toBeCloseTo(1.02, 1);
  });
});
