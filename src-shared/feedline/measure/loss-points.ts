import { range } from "d3-array";
import { type FrequencyRange, type Sweep, rangeOf } from "../../rf/sweep";
import type { LossCurve } from "./measurement";

/** The loss that one part of a sweep shows. */
export interface LossPoint {
  readonly frequencyHz: number;
  readonly lossDb: number;
}

const MOST_PARTS = 60;
const FEWEST_IN_PART = 8;
/** √f bends most near DC, so it takes several rows there, closer towards the start. */
const ROWS_BELOW = 8;

/** Equal parts of a sweep, each at least `leastHz` wide. */
export function equalParts(sweep: Sweep, leastHz = 0): FrequencyRange[] {
  const { startHz, stopHz } = rangeOf(sweep);
  const most = Math.min(MOST_PARTS, sweep.re.length / FEWEST_IN_PART, (stopHz - startHz) / leastHz);
  const count = Math.max(1, Math.floor(most));
  const edge = (k: number): number => startHz + ((stopHz - startHz) * k) / count;
  return range(count).map((k) => ({ startHz: edge(k), stopHz: edge(k + 1) }));
}

/** Carried on to the sweep's ends as √f. */
export function curveThrough(points: readonly LossPoint[], { startHz, stopHz }: FrequencyRange): LossCurve {
  const [first, last] = [points[0], points[points.length - 1]];
  const belowHz = range(ROWS_BELOW).map((k) => startHz + (first.frequencyHz - startHz) * (k / ROWS_BELOW) ** 2);
  const all = [
    ...(first.frequencyHz > startHz ? belowHz.map((atHz) => carried(first, atHz)) : []),
    ...points,
    ...(last.frequencyHz < stopHz ? [carried(last, stopHz)] : []),
  ];
  return {
    frequencyHz: Float64Array.from(all, ({ frequencyHz }) => frequencyHz),
    lossDb: Float64Array.from(all, ({ lossDb }) => lossDb),
  };
}

function carried(from: LossPoint, frequencyHz: number): LossPoint {
  return { frequencyHz, lossDb: from.lossDb * Math.sqrt(frequencyHz / from.frequencyHz) };
}
