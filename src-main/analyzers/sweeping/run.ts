import { Problem, type Warning } from "#shared/problem";
import { formatCount, formatFrequency, formatRange } from "#shared/rf/format";
import { evenGrid } from "#shared/rf/grid";
import { type SweepPlan, segmentsOf, spanOf } from "#shared/rf/plan";
import type { Origin } from "#shared/rf/sweep";
import type { Measurement, SweepOptions } from "../analyzer";
import type { Driver } from "../driver";
import { retrying } from "../retry";
import { confirmSuspects } from "./confirm";
import { takePass } from "./passes";
import { refuseImpossible } from "./refusals";
import { Tally } from "./tally";

interface RunOptions extends SweepOptions {
  readonly signal: AbortSignal;
  readonly simulated: boolean;
}

/** Measures a plan in as many passes as the analyzer needs. No point is counted in before it is checked. */
export async function runSweep(driver: Driver, plan: SweepPlan, options: RunOptions): Promise<Measurement> {
  const { raw = false, signal, simulated, onProgress } = options;
  refuseImpossible(plan, driver);
  const grids = segmentsOf(plan).map((segment) => evenGrid(segment, segment.points).map(Math.round));
  const tally = new Tally(joined(grids, plan.points), plan.transmission);
  const unsteadyHz = new Set<number>();
  const takenAt = new Date().toISOString();

  const beganMs = performance.now();
  const { correctedBy, warnings } = await retrying(driver.conversation, () => driver.prepare(plan, raw));
  const origin: Origin = { name: driver.info.model, correctedBy, takenAt, ...(simulated && { simulated }) };
  let [offset, readings] = [0, 0];
  for (const grid of grids) {
    // All rounds of one stretch are taken before the next, so that a sweep can be drawn as it grows.
    for (let from = 0, to = grid.length; from < grid.length; from = to, to = grid.length) {
      for (let round = 0; round < plan.averages; round++) {
        for (let next = from; next < to;) {
          const pass = await takePass(driver, grid, { from: next, to }, signal);
          for (const i of await confirmSuspects(driver, pass, signal)) unsteadyHz.add(pass.frequencyHz[i]);
          const end = Math.min(to, pass.from + pass.frequencyHz.length);
          tally.add(pass, { from: next, to: end }, offset);
          readings += end - next;
          onProgress?.(readings / (plan.points * plan.averages), () => tally.sweep(origin));
          if (round === 0) to = end;
          next = end;
        }
      }
    }
    offset += grid.length;
  }
  const sweepMs = performance.now() - beganMs;

  signal.throwIfAborted();
  const missingHz = tally.missingHz();
  if (plan.points - missingHz.length < 2) {
    const cause = `The ${origin.name} gives no readings from ${formatRange(spanOf(plan))}.`;
    throw new Problem("no-readings", `${cause} Check what is connected to it, and its own calibration.`);
  }
  return { sweep: tally.sweep(origin), warnings: [...warnings, ...warningsOn(missingHz, [...unsteadyHz])], sweepMs };
}

function joined(grids: readonly Float64Array[], length: number): Float64Array {
  const all = new Float64Array(length);
  grids.reduce((offset, grid) => (all.set(grid, offset), offset + grid.length), 0);
  return all;
}

function warningsOn(missingHz: readonly number[], unsteadyHz: readonly number[]): Warning[] {
  const where = (frequenciesHz: readonly number[]): string =>
    `${formatCount(frequenciesHz.length, "point")}, ${frequenciesHz.length > 1 ? "the first " : ""}at ${formatFrequency(frequenciesHz[0])}`;
  const warnings: Warning[] = [];
  if (missingHz.length > 0) {
    warnings.push({ code: "invalid-points", message: `Left out for want of a valid reading: ${where(missingHz)}.` });
  }
  if (unsteadyHz.length > 0) {
    const causes = "A transmitter may be on nearby, or a contact may be loose.";
    warnings.push({ code: "unsteady", message: `No two readings agreed for ${where(unsteadyHz)}. ${causes}` });
  }
  return warnings;
}
