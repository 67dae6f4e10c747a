import { bisectRight } from "d3-array";
import { ONE, abs, div, sub } from "../rf/complex";
import { gapFollows, nearestIndex } from "../rf/grid";
import { type FrequencyRange, rangeOf } from "../rf/sweep";
import { type CascadeMatrix, fittedBox } from "./interpolation";
import { WaveFit, pointsAround } from "./wave-fit";

/** Programs round one grid differently. A point this near a measured one, as a part of the step, is that point. */
const SAME_POINT = 1e-3;
const SAME_EDGE = 1e-5;

/** In Γ: it moves an SWR of 2 by 0.01. */
const MOST_ERROR = 2e-3;

/** No cable is long enough to hide anything in a step this fine; there, fits disagree only by noise. */
const FINE_STEP_HZ = 50e3;

export interface Coverage {
  /** Beyond the calibration's ends, or between its bands. */
  readonly outside: readonly FrequencyRange[];
  /** Between points that are too far apart to interpolate. */
  readonly coarse: readonly FrequencyRange[];
}

/** Where a calibration cannot vouch for a grid. With `hidesTurns`, it vouches for its own points only. */
export function coverageOf(chain: CascadeMatrix, grid: Float64Array, hidesTurns: boolean): Coverage {
  const known = chain.terms.frequencyHz;
  const { startHz, stopHz } = rangeOf({ frequencyHz: grid });
  const coverage: Record<keyof Coverage, FrequencyRange[]> = { outside: [], coarse: [] };
  // Each step of the calibration is judged once, however many points of the grid fall in it.
  let judged: number | undefined;
  for (const frequencyHz of grid) {
    const below = bisectRight(known, frequencyHz) - 1;
    if (below === judged) continue;
    const isOutside = below < 0 || below === known.length - 1 || gapFollows(known, below);
    const toleranceHz = isOutside ? SAME_EDGE * frequencyHz : SAME_POINT * (known[below + 1] - known[below]);
    if (Math.abs(frequencyHz - known[nearestIndex(known, frequencyHz)]) <= toleranceHz) continue;
    judged = below;
    if (!isOutside && !hidesTurns && !isTooWide(chain, below)) continue;
    const step = {
      startHz: Math.max(startHz, known[below] ?? 0),
      stopHz: Math.min(stopHz, known[below + 1] ?? stopHz),
    };
    extend(coverage[isOutside ? "outside" : "coarse"], step);
  }
  return coverage;
}

function extend(ranges: FrequencyRange[], range: FrequencyRange): void {
  const last = ranges.at(-1);
  if (last?.stopHz === range.startHz) ranges[ranges.length - 1] = { ...last, stopHz: range.stopHz };
  else ranges.push(range);
}

function isTooWide(chain: CascadeMatrix, below: number): boolean {
  const known = chain.terms.frequencyHz;
  const stepHz = known[below + 1] - known[below];
  if (stepHz <= FINE_STEP_HZ) return false;
  const turns = Math.abs(chain.phase.delayS) * stepHz;
  if (turns > 0.5 || chain.jumpsAfter(below)) return true;
  return disagreement(chain, below) + errorNearDc(chain, known[below], stepHz) > MOST_ERROR;
}

/** Skin loss grows with √f, which no fit can follow through a step that starts near 0 Hz. */
function errorNearDc({ skinLoss }: CascadeMatrix, startHz: number, stepHz: number): number {
  return startHz < stepHz / 2 ? 0.1 * skinLoss * Math.sqrt(stepHz) : 0;
}

/** The error of a fit, judged by the next narrower one. Both are read at their centre, where noise counts least. */
function disagreement(chain: CascadeMatrix, below: number): number {
  const known = chain.terms.frequencyHz;
  const { from, to } = pointsAround(known, below, chain.breaksAfter);
  const centre = (from + to) / 2;
  const fewer = to - from > 2 ? { from: from + 1, to: to - 1 } : { from, to: from + 1 };
  const [wide, narrow] = [{ from, to }, fewer].map((points) =>
    fittedBox(chain, new WaveFit(known, points, chain.radiansPerHz).at((known[centre - 1] + known[centre]) / 2)),
  );
  return (
    abs(div(sub(wide.directivity, narrow.directivity), wide.tracking)) +
    abs(sub(div(narrow.tracking, wide.tracking), ONE)) +
    abs(sub(wide.sourceMatch, narrow.sourceMatch))
  );
}
