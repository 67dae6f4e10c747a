import { greatestIndex, least, quantile } from "d3-array";
import { abs, sub } from "../rf/complex";
import { formatFrequency, formatSwr } from "../rf/format";
import { swrOf } from "../rf/reflection";
import { type Sweep, pointAt } from "../rf/sweep";
import { applyCalibration } from "./apply";
import type { Calibration } from "./calibration";
import { resampled } from "./resample";
import { correctReflection } from "./sol";
import { solveCalibration } from "./solution";

/** Errors in Γ: a matched load would show SWR 1.04 and 1.13. */
const GOOD = 0.02;
const USABLE = 0.06;

/** Further than this from every standard, something else is connected. */
const RECOGNISABLE = 0.3;

/** Over half of a wide sweep, a wire antenna reads much like an open. */
const MOST_OF_SWEEP = 0.9;

export interface Verification {
  readonly tone: "good" | "warn" | "bad";
  readonly message: string;
}

/** Judges a calibration by a fresh sweep of any one standard: corrected, it must read as that standard does. */
export function verifyCalibration(calibration: Calibration, fresh: Sweep): Verification {
  const { sweep } = applyCalibration(fresh, calibration);
  const solution = solveCalibration(calibration);
  const { terms } = solution.on(fresh);
  const candidates = (["short", "open", "load"] as const).map((name) => {
    const expected = correctReflection(resampled(calibration.readings[name], fresh.frequencyHz), terms);
    const errors = sweep.re.map((_, i) => abs(sub(pointAt(sweep, i), pointAt(expected, i))));
    return { name, errors, typical: quantile(errors, MOST_OF_SWEEP) ?? Infinity };
  });
  const nearest = least(candidates, ({ typical }) => typical);
  if (!nearest || nearest.typical > RECOGNISABLE) {
    return { tone: "bad", message: "This reads like none of the standards. Connect one of them, and check again." };
  }

  const { name, errors } = nearest;
  const worst = greatestIndex(errors) ?? 0;
  const error = errors[worst];
  const size = name === "load" ? `SWR ${formatSwr(swrOf(error))}` : `${(100 * error).toFixed(1)} %`;
  if (error <= GOOD) return { tone: "good", message: `The ${name} reads true at every point, to within ${size}.` };
  const message =
    `The ${name} is off by ${size} at ${formatFrequency(sweep.frequencyHz[worst])}. ` +
    "A loose connector, a cable that moved or a noisy reading does that: tighten everything, and measure again." +
    (solution.isBehindCable ? " A long cable loses much at high frequencies: a lower Stop may help." : "");
  return { tone: error <= USABLE ? "warn" : "bad", message };
}
