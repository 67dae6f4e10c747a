import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Simulator } from "#main/simulator/simulator";
import { Station } from "#main/station/station";
import { WebHost } from "#main/web/host";
import { startHost } from "#test/support/host";
import { ptyFor } from "#test/support/pty";
import { joinHost } from "#test/support/socket";
import { withWindow } from "./window-rig";

/** An hour of 401 points at 500 µs each. The first tenth only warms up. */
const SWEEPS = 18_000;
const WARM_UP = SWEEPS / 10;
const MOST_GROWTH_MB = 2;

const megabytes = (bytes) => bytes / 2 ** 20;

export async function run() {
  const home = mkdtempSync(join(tmpdir(), "feedpoint-bench-"));
  try {
    return [await paceWithViewers(join(home, "pace")), await hostMemory(join(home, "memory")), await pageMemory()];
  } finally {
    rmSync(home, { recursive: true });
  }
}

/** Nine viewers that keep up, and one that never asks for the next sweep. */
async function tenViewers(url) {
  const viewers = await Promise.all(Array.from({ length: 10 }, (_, i) => joinHost(url, { acknowledge: i > 0 })));
  return viewers[1];
}

async function paceWithViewers(home) {
  const host = await startHost(home, ["--listen", "127.0.0.1", "--port", "demo"]);
  const sweepMs = async ({ counts }) => {
    const after = async (sweeps) => {
      for (const until = counts.view + sweeps; !(counts.view >= until);) await pause(2);
      return performance.now();
    };
    await pause(1000);
    const startMs = await after(2);
    return ((await after(30)) - startMs) / 30;
  };
  const single = await joinHost(host.url);
  const aloneMs = await sweepMs(single);
  single.socket.close();
  const measured = (await sweepMs(await tenViewers(host.url))) / aloneMs;
  await host.stop();
  const floor = `one viewer: ${aloneMs.toFixed(0)} ms a sweep`;
  return {
    work: "sweep time with ten viewers, one stalled, over that with one",
    measured,
    unit: "×",
    target: 1.03,
    floor,
  };
}

async function hostMemory(home) {
  const station = await Station.open(home);
  const host = await WebHost.start(station, {
    address: "127.0.0.1",
    port: 0,
    remote: true,
    rendererFolder: import.meta.dirname,
  });
  const port = await ptyFor(new Simulator({ model: "h4", pointSeconds: 0 }));
  await tenViewers(host.url());
  let sweeps = 0;
  station.topics.get("view").listen(() => sweeps++);
  await station.call("analyzer.connect", { path: port.path });
  const usedAfter = async (count) => {
    while (sweeps < count) await pause(20);
    for (let pass = 0; pass < 3; pass++) await pause(1, globalThis.gc());
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return megabytes(heapUsed + arrayBuffers);
  };
  const row = growthRow("the host with ten viewers", await usedAfter(WARM_UP), await usedAfter(SWEEPS));
  await Promise.all([host.close(), station.close()]);
  await port.close();
  return row;
}

function pageMemory() {
  return withWindow(async ({ page, session, prepare }) => {
    await prepare(401);
    const usedAfter = async (count) => {
      await page.evaluate(
        `(async () => { for (let i = 0; i < ${count}; i++) await scheduler.postTask(() => deliver(i)); })()`,
      );
      await page.waitForTimeout(3000);
      await session.send("HeapProfiler.collectGarbage");
      const { usedSize, embedderHeapUsedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
      return megabytes(usedSize + embedderHeapUsedSize + backingStorageSize);
    };
    return growthRow("the page", await usedAfter(WARM_UP), await usedAfter(SWEEPS - WARM_UP));
  });
}

function growthRow(what, before, after) {
  const work = `memory growth over an hour's sweeps, ${what}`;
  return { work, measured: after - before, unit: "MB", target: MOST_GROWTH_MB, floor: `of ${before.toFixed(0)} MB` };
}
