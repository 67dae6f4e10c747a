// The built window in Chromium, on hold with a tuner chosen, and fed with sweeps through its own WebSocket.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Simulator } from "#main/simulator/simulator";
import { toWire } from "#shared/api/channel";
import { evenGrid } from "#shared/rf/grid";
import { sweepOf } from "#shared/rf/sweep";
import { launchChromium, startHost } from "#test/support/host";
import { joinHost } from "#test/support/socket";

const NOISE = 3e-4;

/** Runs in the page. Plain text, because the TypeScript loader would add helpers that the page lacks. */
const INSTRUMENTS = `
  const Socket = WebSocket;
  globalThis.WebSocket = class extends Socket {
    constructor(...words) { super(...words); globalThis.socket = this; }
  };
  globalThis.deliver = (i) => socket.dispatchEvent(new MessageEvent("message", { data: messages[i % messages.length] }));
  globalThis.pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // The work itself with React's update, and then the frame that paints it; not the wait for that frame.
  globalThis.paintedMs = async (work) => {
    const start = performance.now();
    work();
    for (let turn = 0; turn < 5; turn++) await null;
    const workMs = performance.now() - start;
    const frameStart = await new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
    await scheduler.postTask(() => {}, { priority: "user-blocking" });
    return workMs + performance.now() - frameStart;
  };
  globalThis.timesOf = async (runs, pauseMs, work) => {
    const times = [];
    for (let i = 0; i < runs; i++) { times.push(await paintedMs(() => work(i))); await pause(pauseMs); }
    return times.slice(runs / 2);
  };`;

export async function withWindow(work) {
  const home = mkdtempSync(join(tmpdir(), "feedpoint-bench-"));
  const host = await startHost(home, ["--port", "demo"]);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(INSTRUMENTS);
    await page.goto(host.url);
    await page.getByText("Shorten each leg").first().waitFor();
    const { request, topics, socket } = await joinHost(host.url);
    await request("sweep.mode", "hold");
    await request("job.change", { markers: [6.8e6, 7.2e6], match: { ...topics.job.match, tuner: "atu-100" } });
    socket.close();
    await page.getByText("ATU-100").first().waitFor();

    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const metric = async (name) =>
      (await session.send("Performance.getMetrics")).metrics.find((m) => m.name === name).value;
    const prepare = (points) =>
      page.evaluate(
        `globalThis.messages = ${messagesOf(topics, points)}.map((text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer), 0`,
      );
    return await work({ page, host, session, metric, prepare });
  } finally {
    await browser.close();
    await host.stop();
    rmSync(home, { recursive: true });
  }
}

/** Four sweeps of the demo dipole, each with noise of its own, as JSON of base64. */
function messagesOf({ view, plan }, points) {
  const simulator = new Simulator({ model: "h4" });
  const noisy = (hertz) => {
    const { re, im } = simulator.trueReflectionAt(hertz);
    return { re: re + NOISE * (2 * Math.random() - 1), im: im + NOISE * (2 * Math.random() - 1) };
  };
  const message = () => {
    const sweep = sweepOf(evenGrid(plan.ranges[0], points), noisy, view.sweep.origin);
    return Buffer.from(toWire({ kind: "topic", topic: "view", value: { ...view, sweep } })).toString("base64");
  };
  return JSON.stringify(Array.from({ length: 4 }, message));
}
