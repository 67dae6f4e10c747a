import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { median } from "d3-array";
import { SerialTrace } from "#main/analyzers/trace";
import { openAnalyzer } from "#main/station/open-analyzer";
import { planFor } from "#shared/rf/plan";
import { type Row, medianMs } from "./measure";

const POINT_MS = 0.5;
const RANGE = { startHz: 6.5e6, stopHz: 7.7e6 };

const PEER = { h4: { first: 2.1, 401: 3.7, 10_000: 3.8 }, v2: { first: 4.8, 401: 1.5, 10_000: 1.2 } };

export async function run(): Promise<Row[]> {
  const rows = [];
  for (const model of ["h4", "v2"]) {
    rows.push(...(await onPort(model, POINT_MS, (path) => speedRows(model, path))));
    rows.push(...(await onPort(model, POINT_MS, (path) => speedRows(model, path, "tcp"), "tcp")));
    rows.push(await onPort(model, 0, (path) => memoryRow(model, path)));
  }
  return rows;
}

async function onPort(model, pointMs, work, over = "serial") {
  const device = fork(join(import.meta.dirname, "simulated-port.ts"), [model, String(pointMs / 1000), over]);
  try {
    return await work((await once(device, "message"))[0]);
  } finally {
    device.disconnect();
    await once(device, "exit");
  }
}

async function speedRows(model, path, over = "serial") {
  const name = `${model.toUpperCase()}, ${over}`;
  const firstSeconds = [];
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    const analyzer = await openAnalyzer(path);
    await analyzer.sweep(planFor(RANGE, 101));
    firstSeconds.push((performance.now() - start) / 1000);
    await analyzer.close();
  }
  const floor = `NanoVNA-Saver ${PEER[model].first} s`;
  const rows = [
    {
      work: `${name}: opening the port to the first 101 points`,
      measured: median(firstSeconds),
      unit: "s",
      target: 0.6,
      floor,
    },
  ];

  const analyzer = await openAnalyzer(path);
  for (const [points, target, runs] of [
    [401, 1.1, 15],
    [10_000, over === "tcp" ? 1.1 : 1.05, 3],
  ]) {
    const sweepMs = await medianMs(() => analyzer.sweep(planFor(RANGE, points)), { runs, warmUps: 0 });
    const work = `${name}: sweep time over measuring time, ${points} points`;
    rows.push({
      work,
      measured: sweepMs / (points * POINT_MS),
      unit: "×",
      target,
      floor: `NanoVNA-Saver ${PEER[model][points]} ×`,
    });
  }
  await analyzer.close();
  return rows;
}

/** With a trace and a signal that outlive the sweeps, as in the station. */
async function memoryRow(model, path) {
  const analyzer = await openAnalyzer(path, { trace: new SerialTrace() });
  const { signal } = new AbortController();
  async function megabytesAfter(sweeps) {
    for (let i = 0; i < sweeps; i++) await analyzer.sweep(planFor(RANGE, 101), { signal });
    globalThis.gc();
    // Buffers are let go of a moment after the collection.
    await new Promise((resolve) => setTimeout(resolve, 100));
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1e6;
  }
  const before = await megabytesAfter(1000);
  const after = await megabytesAfter(10_000);
  await analyzer.close();
  return {
    work: `${model.toUpperCase()}: memory gained over 10,000 sweeps`,
    measured: after - before,
    unit: "MB",
    target: 1,
  };
}
