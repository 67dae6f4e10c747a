import { formatRange } from "#shared/rf/format";
import { evenGrid } from "#shared/rf/grid";
import { type SweepPlan, segmentsOf, spanOf } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import type { Origin, Stretch } from "#shared/rf/sweep";
import type { Measurement, SweepOptions } from "../analyzer";
import type { Driver } from "../driver";
import { retrying } from "../retry";
import { Averager } from "./averager";
import { confirmSuspects } from "./confirm";
import { takePass } from "./passes";
import { refuseImpossible } from "./refusals";

interface RunOptions extends SweepOptions {
  readonly signal: AbortSignal;
  readonly simulated: boolean;
}

/** Measures a plan in as many passes as the analyzer needs. No point is counted in before it is checked. */
export async function runSweep(driver: Driver, plan: SweepPlan, options: RunOptions): Promise<Measurement> {
  const { raw = false, signal, simulated, onProgress } = options;
  refuseImpossible(plan, driver);
  const grids = segmentsOf(plan).map((segment) => evenGrid(segment, segment.points).map(Math.round));
  const averager = new Averager(grids, plan.transmission);
  const takenAt = new Date().toISOString();

  const beganMs = performance.now();
  const { correctedBy, warnings } = await retrying(driver.conversation, () => driver.prepare(plan, raw));
  const origin: Origin = { name: driver.info.model, correctedBy, takenAt, ...(simulated && { simulated }) };

  /** Reads as many of the wanted points as one pass takes, and tells where it ended. */
  async function readOnce(grid: Float64Array, wanted: Stretch): Promise<number> {
    const { pass, unsteady } = await retrying(driver.conversation, async () => {
      const taken = await takePass(driver, grid, wanted, signal);
      return { pass: taken, unsteady: await confirmSuspects(driver, taken, signal) };
    });
    const to = Math.min(wanted.to, pass.from + pass.frequencyHz.length);
    averager.add(grid, { from: wanted.from, to }, pass, unsteady);
    onProgress?.(averager.taken / (plan.points * plan.averages), () => averager.sweep(origin));
    return to;
  }

  // A stretch is averaged before the next is begun, so that the sweep can be drawn as it grows.
  for (const grid of grids) {
    for (let from = 0; from < grid.length;) {
      const to = await readOnce(grid, { from, to: grid.length });
      for (let round = 1; round < plan.averages; round++) {
        for (let next = from; next < to;) next = await readOnce(grid, { from: next, to });
      }
      from = to;
    }
  }
  const sweepMs = performance.now() - beganMs;

  signal.throwIfAborted();
  const sweep = averager.sweep(origin);
  if (sweep.frequencyHz.length < 2) {
    const cause = `The ${origin.name} gives no readings from ${formatRange(spanOf(plan))}.`;
    throw new Problem("no-readings", `${cause} Check what is connected to it, and its own calibration.`);
  }
  return { sweep, warnings: [...warnings, ...averager.warnings()], sweepMs };
}
