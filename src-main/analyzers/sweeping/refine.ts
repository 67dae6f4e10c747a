import { bisectLeft, range, sort } from "d3-array";
import { formatCount, formatFrequency } from "#shared/rf/format";
import { nearestIndex } from "#shared/rf/grid";
import { rotationOf } from "#shared/rf/phase";
import { MOST_EXTRA_SCANS, type Segment, type SweepPlan, mostPointsOf } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import { scanWithin, unresolvedIn } from "#shared/rf/refinement";
import { type Sweep, centreOf, concatenated, pick, slice } from "#shared/rf/sweep";
import type { Driver } from "../driver";
import type { Readings } from "./averager";

/** As a share of the frequency. No antenna needs finer steps, and a jump in the readings would ask for them for ever. */
const FINEST_SHARE = 1e-6;

/** Chooses the further scans of a refining sweep, one at a time, and takes in their readings. */
export class Refiner {
  private readonly scanned = new Set<string>();
  /** For each range of the plan, from the first pass. */
  private readonly delaysS: readonly number[];

  /** Dips are looked for in `corrected` readings: in raw ones they lie elsewhere. */
  constructor(
    private readonly driver: Driver,
    private readonly plan: SweepPlan,
    private readonly corrected: (raw: Sweep) => Sweep,
    public readings: Readings,
  ) {
    this.delaysS = this.parts().map((part) => rotationOf(part).delayS || 0);
  }

  /** How much of the budget of scans is spent. */
  get fraction(): number {
    return this.scanned.size / MOST_EXTRA_SCANS;
  }

  /** None once all is resolved, or the budget is spent. */
  nextScan(): Segment | undefined {
    if (this.scanned.size >= MOST_EXTRA_SCANS) return undefined;
    const { frequencyHz } = this.readings.sweep;
    const fits = ({ startHz, stopHz, points }: Segment): boolean => {
      const replaced = nearestIndex(frequencyHz, stopHz) - nearestIndex(frequencyHz, startHz) + 1;
      return frequencyHz.length - replaced + points <= mostPointsOf(this.plan);
    };
    const { bends, dips } = this.wanted();
    return [...bends, ...dips].find(fits);
  }

  /** A new reading takes the place of an older one at its frequency. */
  add(scan: Segment, added: Readings): void {
    this.scanned.add(keyOf(scan));
    const { sweep, invalidHz, unsteadyHz } = this.readings;
    const newHz = added.sweep.frequencyHz;
    const isReplaced = (hz: number): boolean => Math.abs(newHz[nearestIndex(newHz, hz)] - hz) < stepOf(scan) * 0.6;
    const kept = pickWhere(sweep, (hz) => !isReplaced(hz));
    const all = concatenated(kept, added.sweep);
    const rising = sort(range(all.re.length), (i) => all.frequencyHz[i]);
    this.readings = {
      sweep: pick(all, rising),
      invalidHz: [...invalidHz, ...added.invalidHz].filter((hz) => !isReplaced(hz)),
      unsteadyHz: [...unsteadyHz.filter((hz) => !isReplaced(hz)), ...added.unsteadyHz],
    };
  }

  /** A dip that is left over needs no warning: where the curve is smooth, its bottom is interpolated well. */
  warnings(): Warning[] {
    const [worst] = this.wanted().bends;
    if (!worst) return [];
    const message =
      `After ${formatCount(this.readings.sweep.re.length, "point")}, the curve still turns too fast to follow near ` +
      `${formatFrequency(centreOf(worst), 1e3)}, so a dip there may be deeper than it looks. Sweep a narrower range.`;
    return [{ code: "unresolved", message }];
  }

  private wanted(): Record<"bends" | "dips", Segment[]> {
    const unsteady = new Set(this.readings.unsteadyHz);
    const parts = this.parts().map((part, i) => {
      // A carrier spoils only the points that it hits. A resonance also shows in the steady ones beside them.
      const steady = pickWhere(part, (hz) => !unsteady.has(hz));
      return { grid: part.frequencyHz, ...unresolvedIn(steady, this.delaysS[i]) };
    });
    const scansFor = (kind: "bends" | "dips"): Segment[] =>
      parts
        .flatMap((part) => part[kind].map((span) => scanWithin(part.grid, span)))
        .filter((scan) => this.isOfUse(scan));
    return { bends: scansFor("bends"), dips: scansFor("dips") };
  }

  /** The corrected points of each range. Nothing is measured between two. */
  private parts(): Sweep[] {
    const sweep = this.corrected(this.readings.sweep);
    const { ranges } = this.plan;
    const bordersHz = ranges.slice(1).map(({ startHz }, i) => (ranges[i].stopHz + startHz) / 2);
    const edges = [0, ...bordersHz, Infinity].map((hz) => bisectLeft(sweep.frequencyHz, hz));
    return ranges.map((_, i) => slice(sweep, { from: edges[i], to: edges[i + 1] }));
  }

  private isOfUse(scan: Segment): boolean {
    const { driver } = this;
    const finestHz = Math.max(FINEST_SHARE * scan.stopHz, driver.tuningStepHz?.(scan.stopHz) ?? 0);
    return stepOf(scan) >= finestHz && isWideEnough(scan, driver) && !this.scanned.has(keyOf(scan));
  }
}

/** An analyzer that takes no short passes measures between the points, in steps that are finer still. */
export function isWideEnough({ startHz, stopHz, points }: Segment, { passPoints, finestStepHz }: Driver): boolean {
  return stopHz - startHz >= (Math.max(points, passPoints.fewest) - 1) * finestStepHz;
}

function pickWhere(sweep: Sweep, isWanted: (frequencyHz: number) => boolean): Sweep {
  const wanted = range(sweep.re.length).filter((i) => isWanted(sweep.frequencyHz[i]));
  return pick(sweep, wanted);
}

const stepOf = ({ startHz, stopHz, points }: Segment): number => (stopHz - startHz) / (points - 1);

const keyOf = ({ startHz, stopHz, points }: Segment): string => `${startHz} ${stopHz} ${points}`;
