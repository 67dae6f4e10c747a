import type { Curve } from "../rf/sweep";
import { DB_PER_NEPER } from "../rf/constants";
import { TURN, phaseAtDc, usualStepHz, wrapped } from "../rf/phase";
import type { CascadeMatrix } from "./interpolation";
import { echoDelayS } from "./resample";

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
