import { median } from "d3-array";
import { formatCount } from "#shared/rf/format";
import { withWindow } from "./window-rig";

/** At 100,001 points the window is to stay usable: a tenth of a second still feels immediate. */
const PAINT_TARGETS_MS = new Map([
  [401, 4],
  [10_001, 12],
  [100_001, 100],
]);

const MOVE_CURSOR = `(i) => {
  const layer = document.querySelector(".chart-pointer");
  layer.dispatchEvent(new PointerEvent("pointermove", { bubbles: true, clientX: 80 + 4 * (i % 100), clientY: 300 }));
}`;

/** One line of so many points on a canvas of the SWR chart's size. */
const bareCanvas = (points) => `(() => {
  document.querySelector("#bare")?.remove();
  const canvas = document.body.appendChild(Object.assign(document.createElement("canvas"), { id: "bare", width: 840, height: 360 }));
  canvas.style = "position: fixed; top: 0";
  const context = Object.assign(canvas.getContext("2d"), { lineWidth: 2, lineJoin: "bevel" });
  return (run) => {
    context.clearRect(0, 0, 840, 360);
    context.beginPath();
    for (let i = 0; i < ${points}; i++) context.lineTo((840 * i) / ${points}, 180 + 160 * Math.sin(run + (6 * i) / ${points}));
    context.stroke();
  };
})()`;

export function run() {
  return withWindow(async ({ page, metric, prepare }) => {
    await page.waitForTimeout(30_000);
    const idleS = await metric("ThreadTime");
    await page.waitForTimeout(20_000);
    const idle = (100 * ((await metric("ThreadTime")) - idleS)) / 20;
    const rows = [{ work: "CPU of a window on hold", measured: idle, unit: "%", target: 0.1 }];
    const timeOf = async (work, runs = 200, pauseMs = 50) =>
      median(await page.evaluate(`timesOf(${runs}, ${pauseMs}, ${work})`));

    for (const [points, target] of PAINT_TARGETS_MS) {
      const runs = points > 20_000 ? 40 : 200;
      const size = formatCount(points, "point");
      await prepare(points);
      const busyS = await metric("ThreadTime");
      const measured = await timeOf("deliver", runs, 100);
      const allMs = (1000 * ((await metric("ThreadTime")) - busyS)) / runs;
      const bareMs = await timeOf(bareCanvas(points), 20);
      const floor = `one bare canvas: ${bareMs.toFixed(1)} ms; all of the page's CPU for a sweep: ${allMs.toFixed(1)} ms`;
      rows.push({ work: `new sweep to painted charts, ${size}`, measured, unit: "ms", target, floor });
      if (points === 401) continue;
      const empty = `an empty frame: ${(await timeOf("() => {}", 20)).toFixed(1)} ms`;
      rows.push({
        work: `moving the cursor, ${size}`,
        measured: await timeOf(MOVE_CURSOR, 100, 10),
        unit: "ms",
        target: 4,
        floor: empty,
      });
      await page.locator(".chart-pointer").first().dispatchEvent("pointerout");
    }

    return rows;
  });
}
