import { type Arc, fitArc, slopeOf } from "../rf/arc";
import { abs, arg, sub, toDegrees } from "../rf/complex";
import type { Resonance } from "../rf/resonances";
import { type Sweep, pointAt } from "../rf/sweep";
import type { AntennaType } from "./antennas";
import { pointsNear, scatterOf } from "./neighbourhood";

// Away from its resonance a wire is an open circuit, so at the feedpoint its arc on the Smith chart heads for Γ = +1.
// A cable turns that far end round the chart, and draws it inwards: even a half wave, which turns nothing, shows.

/** The arc is fitted out to where X is about R: f·(1 ± 0.4/Q). */
const ARC_SPAN_Q = 0.4;
const WIDEST_ARC = 0.05;

const MOST_TURN_DEGREES = 15;
const LEAST_FAR_RHO = 0.82;

/** An end-fed's transformer turns the arc as it pleases, and has a loss of its own. */
const LEAST_END_FED_FAR_RHO = 0.6;

/** A curve must bulge by this many σ for its far end to be known. Otherwise only its direction is. */
const LEAST_BULGE_SIGMAS = 20;

/** X rises, and R with it at up to half the rate. */
const SERIES_HEADING_DEGREES = { least: 62, most: 100 };

/** Whether an X = 0 is the antenna's own, and not one that a cable or a matching unit has made or moved. */
export function isOwnResonance(sweep: Sweep, resonance: Resonance, antenna: AntennaType): boolean {
  const { frequencyHz, kind, q } = resonance;
  if (kind === "parallel" && antenna !== "end-fed") return false;
  const near = pointsNear(sweep, frequencyHz, 1 + Math.min(WIDEST_ARC, ARC_SPAN_Q / q));
  const arc = fitArc(near, { from: 0, to: near.re.length });
  if (!showsItsBend(near, scatterOf(sweep))) return kind === "parallel" || headsAsSeries(arc, frequencyHz);
  const farEnd = arc(frequencyHz * 1e6);
  if (kind === "parallel") return abs(farEnd) > LEAST_END_FED_FAR_RHO;
  return abs(farEnd) > LEAST_FAR_RHO && Math.abs(toDegrees(arg(farEnd))) < MOST_TURN_DEGREES;
}

function showsItsBend(near: Sweep, sigma: number): boolean {
  const points = near.re.length;
  const halfLength = abs(sub(pointAt(near, points >> 1), pointAt(near, 0)));
  return halfLength ** 2 > (LEAST_BULGE_SIGMAS * sigma) / Math.min(2, Math.sqrt(points / 10));
}

function headsAsSeries(arc: Arc, frequencyHz: number): boolean {
  const heading = toDegrees(arg(slopeOf(arc, frequencyHz)));
  return heading > SERIES_HEADING_DEGREES.least && heading < SERIES_HEADING_DEGREES.most;
}
