import { least } from "d3-array";
import { surroundings } from "../rf/bands";
import { swrOf } from "../rf/reflection";
import { type FrequencyRange, type Sweep, rangeOf } from "../rf/sweep";
import { LARGE_CHANGE, apart, canReach, lossSlope, meanRho, pointsNear, runAround, scatterOf } from "./neighbourhood";
import { remoteness } from "./reading";

/** An end of the sweep at which the SWR is still falling, so that a dip lies beyond it. */
export interface FallingEdge {
  readonly side: "below" | "above";
  readonly frequencyHz: number;
  readonly swr: number;
}

/** The slope is judged over the outermost tenth of the frequency. */
const EDGE_SPAN = 1.1;
/** A smaller fall of ρ is a calibration's ripple. */
const LEAST_FALL = 0.001;

/** The dip is not at the edge but some way past it, so one in sight is preferred by this much. */
const UNSEEN_HANDICAP = 0.04;

export const edgeRemoteness = (edge: FallingEdge, targetHz: number): number =>
  remoteness(edge, targetHz) + UNSEEN_HANDICAP;

/** It goes by the SWR alone, which a cable leaves pointing the right way, as it does not the sign of X. */
export function fallingEdge(sweep: Sweep, targetHz: number): FallingEdge | undefined {
  const run = runAround(sweep, targetHz);
  const { startHz, stopHz } = rangeOf(run);
  const edges = [edgeAt(run, startHz, "below"), edgeAt(run, stopHz, "above")]
    .filter((edge) => edge !== undefined)
    .filter(({ frequencyHz }) => canReach(frequencyHz, targetHz));
  return least(edges, (edge) => remoteness(edge, targetHz));
}

function edgeAt(run: Sweep, frequencyHz: number, side: FallingEdge["side"]): FallingEdge | undefined {
  const near = pointsNear(run, frequencyHz, EDGE_SPAN);
  const points = near.re.length;
  const count = Math.ceil(points / 5);
  const levelAt = (depth: number): number => {
    const from = side === "below" ? depth : points - depth - count;
    return meanRho(near, { from, to: from + count });
  };
  const [outer, next, inner] = [0, count, points - count].map(levelAt);
  const margin = LEAST_FALL + (4 * scatterOf(near)) / Math.sqrt(count);
  const byCableLoss = lossSlope(inner) * apart(near.frequencyHz[0], near.frequencyHz[points - 1]);
  return inner - outer > margin + byCableLoss && next > outer - margin
    ? { side, frequencyHz, swr: swrOf(outer) }
    : undefined;
}

/** A range that keeps the target in sight and reaches a good way further, to one side or to both. */
export function widened(sweep: Sweep, targetHz: number, side?: FallingEdge["side"]): FrequencyRange {
  const { startHz, stopHz } = rangeOf(runAround(sweep, targetHz));
  const lowHz = Math.min(startHz, targetHz);
  const highHz = Math.max(stopHz, targetHz);
  const wider = surroundings({ startHz: lowHz / (1 + LARGE_CHANGE), stopHz: highHz * (1 + LARGE_CHANGE) });
  return { startHz: side === "above" ? lowHz : wider.startHz, stopHz: side === "below" ? highHz : wider.stopHz };
}
