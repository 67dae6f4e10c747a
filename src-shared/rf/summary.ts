import { greatest, least } from "d3-array";
import { type Band, bandsWithin } from "./bands";
import { type Dip, findDips } from "./dips";
import { formatCount } from "./format";
import { covers, stretchWithin } from "./grid";
import { figuresAt } from "./interpolate";
import { onceEach } from "./once-each";
import type { Warning } from "./problem";
import { swrOf } from "./reflection";
import { type Resonance, findResonances } from "./resonances";
import { type Stretch, type Sweep, centreOf, rangeOf, rhoAt } from "./sweep";

interface SwrPoint {
  readonly frequencyHz: number;
  readonly swr: number;
}

interface Summary {
  /** The best measured point; none where every reading has ρ ≥ 1. */
  readonly minSwr?: SwrPoint;
  readonly dips: readonly Dip[];
  readonly resonances: readonly Resonance[];
  readonly warnings: readonly Warning[];
}

/** The SWR over as much of a band as was measured. */
interface BandFigures {
  readonly band: Band;
  readonly best: SwrPoint;
  readonly worst: SwrPoint;
  /** Whether both edges and the middle of the band were measured. */
  readonly whole: boolean;
}

/** A lossless load, written with six decimals, passes ρ = 1 by this much. */
const ROUNDED_UNITY = 1 + 2e-6;

/** Several views ask about each live sweep, so it is worked out once. */
export const summarize = onceEach((sweep: Sweep): Summary => {
  const [best] = extremesOf(sweep, { from: 0, to: sweep.re.length });
  return {
    minSwr: Number.isFinite(best.swr) ? best : undefined,
    dips: findDips(sweep),
    resonances: findResonances(sweep),
    warnings: gainWarnings(sweep),
  };
});

export function nearestTo<T extends { readonly frequencyHz: number }>(
  candidates: readonly T[],
  frequencyHz: number,
): T | undefined {
  return least(candidates, (candidate) => Math.abs(Math.log(candidate.frequencyHz / frequencyHz)));
}

/** The resonance that belongs to the dip nearest a frequency. Behind a cable, X is 0 at other places too. */
export function resonanceNear(sweep: Sweep, frequencyHz: number): Resonance | undefined {
  const { dips, resonances } = summarize(sweep);
  return nearestTo(resonances, nearestTo(dips, frequencyHz)?.frequencyHz ?? frequencyHz);
}

/** The edges are interpolated, so a narrow band has figures even where no point falls inside it. */
export function figuresByBand(sweep: Sweep, bands: readonly Band[]): BandFigures[] {
  return bandsWithin(bands, rangeOf(sweep)).flatMap((band) => {
    const stretch = stretchWithin(sweep.frequencyHz, band);
    const marks = [band.startHz, centreOf(band), band.stopHz]
      .filter((frequencyHz) => covers(sweep.frequencyHz, frequencyHz))
      .map((frequencyHz) => ({ frequencyHz, swr: figuresAt(sweep, frequencyHz).swr }));
    const points = [...(stretch.to > stretch.from ? extremesOf(sweep, stretch) : []), ...marks];
    const best = least(points, (point) => point.swr);
    const worst = greatest(points, (point) => point.swr);
    return best && worst ? { band, best, worst, whole: marks.length === 3 } : [];
  });
}

function extremesOf(sweep: Sweep, { from, to }: Stretch): SwrPoint[] {
  const { re, im } = sweep;
  let [best, worst, lowest, highest] = [from, from, Infinity, 0];
  for (let i = from; i < to; i++) {
    const power = re[i] * re[i] + im[i] * im[i];
    if (power < lowest) {
      lowest = power;
      best = i;
    }
    if (power > highest) {
      highest = power;
      worst = i;
    }
  }
  return [best, worst].map((i) => ({ frequencyHz: sweep.frequencyHz[i], swr: swrOf(rhoAt(sweep, i)) }));
}

/** The number of readings that give back more than was sent, by `rho` or more. */
export function countAbove(sweep: Sweep, rho: number): number {
  let count = 0;
  for (let i = 0; i < sweep.re.length; i++) if (rhoAt(sweep, i) > rho) count++;
  return count;
}

function gainWarnings(sweep: Sweep): Warning[] {
  const count = countAbove(sweep, ROUNDED_UNITY);
  if (count === 0) return [];
  const message =
    `|Γ| is above 1 at ${count} of ${formatCount(sweep.re.length, "point")}, which no passive load can give; ` +
    "the SWR there counts as infinite. Unless that is noise on an open or a short, calibrate and measure again.";
  return [{ code: "reflection-above-one", message }];
}
