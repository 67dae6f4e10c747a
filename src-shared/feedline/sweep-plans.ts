import { SPEED_OF_LIGHT } from "../rf/constants";
import { type SweepPlan, planFor } from "../rf/plan";
import type { FrequencyRange } from "../rf/sweep";
import { LONG_FEEDLINE_M } from "./plausible";

/** Slower than any dry cable, so that the step errs on the fine side. */
const SLOWEST = 0.6;
const FEWEST_POINTS = 201;
const MOST_POINTS = 2001;
/** Above this, a NanoVNA's readings grow noisy and a connector outweighs a fault. */
const HIGHEST_HZ = 900e6;

/** For open and short: up to the highest band in use, and on until a short cable's echo has turned twice. */
export function cablePlan(limits: FrequencyRange, highestHz: number, lengthM = LONG_FEEDLINE_M): SweepPlan {
  const turnHz = turnOf(lengthM);
  return planWithin(limits, 1e6, Math.max(highestHz, Math.min(2 * turnHz, 300e6)), turnHz / 4);
}

/** For distance to fault: from as low as can be, as wide as can be, with a range of twice the cable. */
export function faultPlan(limits: FrequencyRange, lengthM = LONG_FEEDLINE_M): SweepPlan {
  return planWithin(limits, 50e3, HIGHEST_HZ, turnOf(lengthM) / 2);
}

/** The echo turns once in every v/(2l). */
function turnOf(lengthM: number): number {
  return (SLOWEST * SPEED_OF_LIGHT) / (2 * lengthM);
}

function planWithin(limits: FrequencyRange, fromHz: number, toHz: number, stepHz: number): SweepPlan {
  // Limits that leave nothing of the wanted range, as a calibration for one band does, are used as they are.
  const fits = limits.startHz < toHz / 2 && limits.stopHz > 2 * fromHz;
  const startHz = fits ? Math.max(limits.startHz, fromHz) : limits.startHz;
  const stopHz = Math.min(limits.stopHz, fits ? toHz : Infinity, Math.floor(startHz + stepHz * (MOST_POINTS - 1)));
  const points = Math.ceil((stopHz - startHz) / stepHz / 100) * 100 + 1;
  return planFor({ startHz, stopHz }, Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, points)));
}
