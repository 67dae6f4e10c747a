import { bisectRight } from "d3-array";
import { ONE, abs, div, sub } from "../rf/complex";
import { DB_PER_NEPER } from "../rf/constants";
import { gapFollows, nearestIndex } from "../rf/grid";
import { TURN, phaseAtDc, usualStepHz, wrapped } from "../rf/phase";
import { type Curve, type FrequencyRange, rangeOf } from "../rf/sweep";
import { type CascadeMatrix, fittedBox } from "./interpolation";
import { echoDelayS } from "./resample";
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

/** There and back through 300 m of coax. */
const LONGEST_DELAY_S = 3e-6;

/** An analyzer's reference path may be somewhat longer than the path to its port. */
const EARLIEST_DELAY_S = -10e-9;

/** The skin loss of thick coax, 0.5 dB for each µs and √MHz, in nepers for each second and √Hz. */
const LEAST_SKIN_LOSS = 0.5e3 / DB_PER_NEPER;

const PHASE_TOLERANCE = 0.3;

/**
 * Behind a long enough cable the phase makes whole turns between two points, and the readings look like a shorter
 * cable's. No one sign proves that, so two of three must agree: the loss, the phase at 0 Hz, and the sweep itself.
 */
export function isPhaseAliased(chain: CascadeMatrix, sweep: Curve): boolean {
  const { frequencyHz, delayS } = chain.phase;
  const stepHz = usualStepHz(frequencyHz);
  if (stepHz * LONGEST_DELAY_S < 1) return false;
  if (delayS < EARLIEST_DELAY_S && delayS * stepHz < -0.01) return true;

  const losesLikeLongerCable = chain.skinLoss > LEAST_SKIN_LOSS * (delayS + 1 / stepHz);
  const missesDc = missesDcByTurns(chain, stepHz);
  if (losesLikeLongerCable === missesDc) return missesDc;
  return (echoDelayS(sweep) - delayS) * stepHz > 0.8;
}

/** Whether the phase misses zero at 0 Hz, and would meet it with a few more turns between the points. */
function missesDcByTurns({ phase, skinLoss }: CascadeMatrix, stepHz: number): boolean {
  const startHz = phase.frequencyHz[0];
  const { radians, uncertainty } = phaseAtDc(phase);
  // The skin effect delays the phase by as many radians as it loses nepers, which bends the curve.
  const tolerance = PHASE_TOLERANCE + uncertainty + Math.max(0, skinLoss * Math.sqrt(startHz + stepHz));
  const meetsZero = (turns: number): boolean =>
    Math.abs(wrapped(radians + (turns * TURN * startHz) / stepHz)) < tolerance;
  return !meetsZero(0) && [1, 2, 3].some(meetsZero);
}
