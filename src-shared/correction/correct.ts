import { applyCalibration } from "../calibration/apply";
import type { Calibration } from "../calibration/calibration";
import { type FeedlineUse, applyFeedline } from "../feedline/feedline";
import { SYSTEM_OHMS } from "../rf/constants";
import { type Warning, attempt, warningOf } from "../rf/problem";
import { type FrequencyRange, type Sweep, forwardOnly, hasReverse, renormalize } from "../rf/sweep";
import { extendPort } from "./port-extension";

/** Everything that stands between a raw sweep and the figures, in the order in which it is applied. */
export interface Correction {
  readonly calibration?: Calibration;
  /** One way. */
  readonly extensionS?: number;
  readonly feedline?: FeedlineUse;
  /** 50 Ω when left out. */
  readonly referenceOhms?: number;
}

export interface Corrected {
  readonly sweep: Sweep;
  /** The sweep before a feedline moved it. */
  readonly shack?: Sweep;
  /** The raw sweep has S12 or S22, which its correction ruled out. */
  readonly leavesOutReverse?: boolean;
  /** Left out where no calibration was applied. */
  readonly calibrationName?: string;
  /** Where the calibration cannot vouch for the sweep, for shading. */
  readonly doubtful: readonly FrequencyRange[];
  readonly warnings: readonly Warning[];
}

const UNCALIBRATED: Warning = {
  code: "uncalibrated",
  message:
    "These readings are raw, and no SWR yet: nothing has corrected them. Calibrate with a short, an open and a load.",
};

/** The one place where a sweep is corrected. Throws a Problem for a feedline that was measured over another range. */
export function correct(raw: Sweep, correction: Correction): Corrected {
  const { calibration, extensionS, feedline, referenceOhms = SYSTEM_OHMS } = correction;
  const calibrated = calibration && applyCalibration(raw, calibration);
  const atPort = calibrated?.sweep ?? raw;
  const extended = extensionS ? extendPort(atPort, extensionS) : atPort;
  const moved = feedline && feedline.mode !== "off" ? applyFeedline(extended, feedline) : undefined;
  const atLoad = moved?.sweep ?? extended;
  // A calibration and a feedline correct only what was measured from port 1, which S12 and S22 then no longer fit.
  const leavesOutReverse = hasReverse(raw) && Boolean(calibrated?.applied || moved);
  return {
    sweep: renormalize(leavesOutReverse ? forwardOnly(atLoad) : atLoad, referenceOhms),
    ...(leavesOutReverse && { leavesOutReverse }),
    shack: moved && renormalize(extended, referenceOhms),
    calibrationName: calibrated?.applied ? calibration?.name : undefined,
    doubtful: calibrated?.doubtful ?? [],
    warnings: [
      ...(atPort.origin.correctedBy === "none" ? [UNCALIBRATED] : []),
      ...(calibrated?.warnings ?? []),
      ...(moved?.warnings ?? []),
    ],
  };
}

/** As `correct`, but a feedline that does not suit the sweep is left out, and a warning says why. */
export function correctOrSkipFeedline(raw: Sweep, correction: Correction): Corrected {
  const { value, problem } = attempt(() => correct(raw, correction));
  if (!problem) return value;
  const inShack = correct(raw, { ...correction, feedline: undefined });
  return { ...inShack, warnings: [...inShack.warnings, warningOf(problem)] };
}
