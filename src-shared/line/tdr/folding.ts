import { abs, arg, mul } from "../../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { type Sweep, pointAt, renormalize, slice } from "../../rf/sweep";
import { unexplainedShare } from "../measure/departures";
import { identify } from "../measure/identify";
import { delayOf, nepersOf } from "../measure/model";
import { readingsOf } from "../measure/readings";

/** No feedline is long enough to fold over a range of this round trip. */
const SAFE_RANGE_S = 10e-6;
/** More than noise and a fair calibration put into a phase. */
const SURE_RADIANS = 0.015;
const LOWEST_POINTS = 24;

/** Whether the cable is longer than the range, so that its end only seems to be at the round trip `endS`. */
export function isFolded(sweep: Sweep, rangeS: number, endS: number): boolean {
  if (rangeS > SAFE_RANGE_S) return false;
  // Dents hardly show at the lowest frequencies, where the cable is most like a plain line.
  const lowest = slice(sweep, { from: 0, to: Math.max(LOWEST_POINTS, sweep.re.length >> 3) });
  return firstPointLags(sweep, rangeS, endS) || fitsLongerLine(sweep, rangeS) || fitsLongerLine(lowest, rangeS);
}

/** Far below one step, the first point's phase has not wrapped, and gives the whole length by itself. */
function firstPointLags(sweep: Sweep, rangeS: number, endS: number): boolean {
  const [first, omega] = [pointAt(sweep, 0), angularFrequency(sweep.frequencyHz[0])];
  if (abs(first) < 0.8 || omega * rangeS > 0.5) return false;
  // Squared, so that an open and a short are alike.
  const lagS = -arg(mul(first, first)) / 2 / omega - endS;
  return lagS > 0.7 * rangeS && omega * lagS > SURE_RADIANS;
}

function fitsLongerLine(sweep: Sweep, rangeS: number): boolean {
  const identity = identify(readingsOf(renormalize(sweep, SYSTEM_OHMS), "open"));
  if (!identity || 2 * delayOf(identity.model) < rangeS) return false;
  // Loss that is the same at every frequency is a load's, and says nothing of the length.
  const { model, sample } = identity;
  const nepers = nepersOf(model);
  return nepers < 2 && Math.abs(model.dc) < 0.3 * nepers && unexplainedShare(sample, model) < 0.4;
}
