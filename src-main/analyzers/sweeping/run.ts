import { sum } from "d3-array";
import { formatFrequency, formatRange } from "#shared/rf/format";
import { evenGrid } from "#shared/rf/grid";
import { type Segment, type SweepPlan, checkPlan, segmentsOf, spanOf } from "#shared/rf/plan";
import { Problem, type Warning } from "#shared/rf/problem";
import { type Origin, type Stretch, type Sweep, contains } from "#shared/rf/sweep";
import type { Driver, Purpose } from "../driver";
import { unsupported } from "../faults";
import { retrying } from "../retry";
import { Averager, type Readings, readingWarnings } from "./averager";
import { confirmSuspects } from "./confirm";
import { takePass } from "./passes";
import { Refiner, isWideEnough } from "./refine";

export interface SweepOptions extends Purpose {
  /** Ends the sweep within one pass, by rejecting with the signal's reason. The analyzer stays usable. */
  readonly signal?: AbortSignal;
  /** Called after each pass. `soFar` builds the checked points up to here, so a listener pays only when it asks. */
  readonly onProgress?: (fraction: number, soFar: () => Sweep) => void;
  /** The readings as they will be shown. A refining sweep looks for its dips in these. */
  readonly corrected?: (raw: Sweep) => Sweep;
}

export interface Measurement {
  /** At 50 Ω. A point that the analyzer itself calls invalid is left out, with a warning. */
  readonly sweep: Sweep;
  readonly warnings: readonly Warning[];
  /** From the first command of the sweep to its last point. */
  readonly sweepMs: number;
}

interface RunOptions extends SweepOptions {
  readonly signal: AbortSignal;
  readonly simulated: boolean;
}

/** How far the progress of a refining sweep has come when its first pass is over. */
const FIRST_PASS_SHARE = 0.7;

/** Measures a plan in as many passes as the analyzer needs. No point is counted in before it is checked. */
export async function runSweep(driver: Driver, plan: SweepPlan, options: RunOptions): Promise<Measurement> {
  const { raw, isTrial, signal, simulated, onProgress, corrected = (sweep) => sweep } = options;
  refuseImpossible(plan, driver);
  const takenAt = new Date().toISOString();

  const beganMs = performance.now();
  const { correctedBy, warnings } = await retrying(driver.conversation, () => driver.prepare(plan, { raw, isTrial }));
  const origin: Origin = { name: driver.info.model, correctedBy, takenAt, ...(simulated && { simulated }) };
  const job = { driver, plan, origin, signal };

  const firstPass = await readSegments(job, segmentsOf(plan), (fraction, soFar) =>
    onProgress?.(plan.refine ? FIRST_PASS_SHARE * fraction : fraction, soFar),
  );
  signal.throwIfAborted();
  if (firstPass.sweep.frequencyHz.length < 2) {
    const cause = `The ${origin.name} gives no readings from ${formatRange(spanOf(plan))}.`;
    throw new Problem("no-readings", `${cause} Check what is connected to it, and its own calibration.`);
  }

  const refiner = plan.refine ? new Refiner(driver, plan, corrected, firstPass) : undefined;
  for (let scan; refiner && (scan = refiner.nextScan());) {
    refiner.add(scan, await readSegments(job, [scan]));
    signal.throwIfAborted();
    onProgress?.(FIRST_PASS_SHARE + (1 - FIRST_PASS_SHARE) * refiner.fraction, () => refiner.readings.sweep);
  }
  const sweepMs = performance.now() - beganMs;

  const readings = refiner?.readings ?? firstPass;
  const doubts = [...unsureRange(plan, driver), ...readingWarnings(readings), ...(refiner?.warnings() ?? [])];
  return { sweep: readings.sweep, warnings: [...warnings, ...doubts], sweepMs };
}

interface SweepJob {
  readonly driver: Driver;
  readonly plan: SweepPlan;
  readonly origin: Origin;
  readonly signal: AbortSignal;
}

async function readSegments(
  { driver, plan, origin, signal }: SweepJob,
  segments: readonly Segment[],
  onProgress?: SweepOptions["onProgress"],
): Promise<Readings> {
  const grids = segments.map((segment) => evenGrid(segment, segment.points).map(Math.round));
  const averager = new Averager(grids, plan.transmission);
  const wantedReadings = plan.averages * sum(segments, ({ points }) => points);

  /** Reads as many of the wanted points as one pass takes, and tells where it ended. */
  async function readOnce(grid: Float64Array, wanted: Stretch): Promise<number> {
    const { pass, unsteady } = await retrying(driver.conversation, async () => {
      const taken = await takePass(driver, grid, wanted, signal);
      return { pass: taken, unsteady: await confirmSuspects(driver, taken, signal) };
    });
    const to = Math.min(wanted.to, pass.from + pass.frequencyHz.length);
    averager.add(grid, { from: wanted.from, to }, pass, unsteady);
    onProgress?.(averager.taken / wantedReadings, () => averager.sweep(origin));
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
  return averager.readings(origin);
}

function unsureRange(plan: SweepPlan, { info, sureToHz = Infinity }: Driver): Warning[] {
  if (spanOf(plan).stopHz <= sureToHz) return [];
  const finding = `Not every ${info.model} measures above ${formatFrequency(sureToHz, 1e6)}.`;
  return [{ code: "unsure-range", message: `${finding} Check with a known load that yours does.` }];
}

/** Analyzers measure what they cannot without complaint, so the refusal is made here, before anything is sent. */
export function refuseImpossible(plan: SweepPlan, driver: Driver): void {
  const { info, finestStepHz } = driver;
  checkPlan(plan);
  const { model, range, transmission, bandwidthsHz } = info;
  const span = spanOf(plan);
  if (!contains(range, span.startHz) || !contains(range, span.stopHz)) {
    throw new Problem("bad-range", `${formatRange(span)} is beyond the range of the ${model}: ${formatRange(range)}.`);
  }
  if (!segmentsOf(plan).every((segment) => isWideEnough(segment, driver))) {
    const step = formatFrequency(finestStepHz);
    throw new Problem("bad-range", `The ${model} steps by ${step} at least. Take fewer points or a wider range.`);
  }
  if (plan.transmission && !transmission) {
    throw unsupported(`The ${model} has one port, and cannot measure S21.`);
  }
  if (plan.bandwidthHz !== undefined && !bandwidthsHz.includes(plan.bandwidthHz)) {
    const offer = bandwidthsHz.length > 0 ? `It offers ${bandwidthsHz.join(", ")} Hz.` : "Its bandwidth cannot be set.";
    throw unsupported(`The ${model} has no bandwidth of ${plan.bandwidthHz} Hz. ${offer}`);
  }
}
