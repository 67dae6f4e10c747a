import { sum } from "d3-array";
import { abs, arg, mul } from "../../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { type Sweep, pointAt, renormalize, slice } from "../../rf/sweep";
import { identifyCable } from "../measure/identify";
import { cableAt, delayAt } from "../measure/model";
import { NO_LINE } from "../measure/refusals";
import { endAmong } from "./events";
import { FEWEST_TO_TRANSFORM } from "./parts";
import type { Peak } from "./peaks";

/** No feedline is long enough to fold over a range of this round trip, which is a kilometre of cable. */
const SAFE_RANGE_S = 10e-6;
/** The first point tells the length if it reflects nearly all, and an echo from the range would hardly have turned. */
const TELLING_POINT = { leastRho: 0.8, mostRadians: 0.5 };
/** A folded end lags by whole ranges. Skin effect, so near DC, adds less than this share of one. */
const LEAST_LAG = 0.7;
/** More than noise and a fair calibration put into a phase. */
const SURE_RADIANS = 0.015;
/** Past this loss, one way, too little returns to fit a length to. */
const MOST_NEPERS = 2;
/** Loss that is the same at every frequency is a load's, and says nothing of the length. */
const MOST_FLAT_SHARE = 0.3;
/** Side lobes stay below this share of the end's own. */
const STRAY_SHARE = 0.05;

/** Whether the cable is surely longer than the range, so that its reflections only seem to be where they are. */
export function isFolded(sweep: Sweep, reflections: readonly Peak[], rangeS: number): boolean {
  if (rangeS > SAFE_RANGE_S) return false;
  const end = endAmong(reflections, sweep.referenceOhms);
  if (end && firstPointLags(sweep, rangeS, end.timeS)) return true;
  // Dents hardly show at the lowest frequencies, where the cable is most like a plain line.
  const lowest = slice(sweep, { from: 0, to: Math.max(FEWEST_TO_TRANSFORM, sweep.re.length >> 3) });
  return fitsLongerLine(sweep, rangeS) || fitsLongerLine(lowest, rangeS);
}

/** Nothing returns from beyond an open or a short, unless that has folded and is further than it seems. */
export function hasEchoPastEnd(reflections: readonly Peak[], z0Ohms: number): boolean {
  const end = endAmong(reflections, z0Ohms);
  if (!end) return false;
  // A wave that bounces off a fault and out to the end again arrives later too.
  const bounced = sum(reflections, ({ timeS, size }) => (timeS < end.timeS ? 2 * size : 0));
  return reflections.some(({ timeS, size }) => timeS > end.timeS && size > (STRAY_SHARE + bounced) * end.size);
}

/** Far below one step, the first point's phase has not wrapped, and gives the whole length by itself. */
function firstPointLags(sweep: Sweep, rangeS: number, endS: number): boolean {
  const [first, omega] = [pointAt(sweep, 0), angularFrequency(sweep.frequencyHz[0])];
  if (abs(first) < TELLING_POINT.leastRho || omega * rangeS > TELLING_POINT.mostRadians) return false;
  // Squared, so that an open and a short are alike.
  const lagS = -arg(mul(first, first)) / 2 / omega - endS;
  return lagS > LEAST_LAG * rangeS && omega * lagS > SURE_RADIANS;
}

function fitsLongerLine(sweep: Sweep, rangeS: number): boolean {
  const fit = identifyCable([{ ...renormalize(sweep, SYSTEM_OHMS), end: "open" }]);
  if (!fit || 2 * delayAt(fit.model, fit.middleHz) < rangeS) return false;
  const { model, middleHz } = fit;
  const nepers = cableAt(model, middleHz).gamma.re;
  const flatNepers = Math.abs(model.dc) + Math.abs(model.shortResistance);
  return nepers < MOST_NEPERS && flatNepers < MOST_FLAT_SHARE * nepers && fit.unexplained < NO_LINE;
}
