// The packaged application on a display of its own: launch to first screen, and memory.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { median, sum } from "d3-array";
import { Simulator } from "#main/simulator/simulator";
import { hasDesktop, pack, startPackaged } from "#test/desktop/packaging";
import { startScreen } from "#test/desktop/screen";
import { ptyFor } from "#test/support/pty";

const LAUNCHES = 7;
const SWEEPING_MS = 60_000;

/** The page paints nothing before the first screen, so its first paint with content is that screen. */
const PAINTED_AT = `new Promise((resolve) => new PerformanceObserver((list) => {
  for (const { startTime } of list.getEntriesByName("first-contentful-paint")) resolve(performance.timeOrigin + startTime);
}).observe({ type: "paint", buffered: true }))`;

export async function run() {
  if (!hasDesktop) {
    console.error("Left out the desktop's rows: they need what the desktop tests need (docs/installing.md).");
    return [];
  }
  const folder = mkdtempSync(join(tmpdir(), "feedpoint-bench-"));
  const screen = await startScreen();
  const port = await ptyFor(new Simulator({ model: "h4", pointSeconds: 500e-6 }));
  try {
    const packed = await pack(folder);
    const env = { ...screen.env, FEEDPOINT_HOME: join(folder, "home") };
    const launchS = [];
    for (let i = 0; i < LAUNCHES; i++) {
      const startMs = Date.now();
      const { page, kill } = await startPackaged(packed, env);
      await page.getByText("Try the demo").waitFor().catch(kill);
      launchS.push(((await page.evaluate(PAINTED_AT).finally(kill)) - startMs) / 1000);
    }

    const floor = `load average ${loadavg()[0].toFixed(1)}`;

    const { page, child, kill } = await startPackaged(packed, env);
    try {
      await page.getByLabel("Another port").fill(port.path);
      const idleMb = memoryMb(child.pid);
      await page.getByRole("button", { name: "Connect", exact: true }).click();
      await page.getByText("SWR at target").waitFor();
      await pause(SWEEPING_MS);
      return [
        { work: "packaged: launch to the first screen", measured: median(launchS), unit: "s", target: 2, floor },
        { work: "packaged: memory on the first screen", measured: idleMb, unit: "MB", target: 400 },
        { work: "packaged: memory after a minute's sweeping", measured: memoryMb(child.pid), unit: "MB", target: 500 },
      ];
    } finally {
      await kill();
    }
  } finally {
    await Promise.all([port.close(), screen.stop()]);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The proportional set size of a process group, so that a page which its processes share counts once. */
function memoryMb(leader) {
  const pids = execFileSync("pgrep", ["-g", String(leader)], { encoding: "utf8" }).match(/\d+/g);
  return sum(pids, (pid) => /^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))[1] / 1024);
}
