import { SPEED_OF_LIGHT } from "../../rf/constants";
import { type Units, formatFixed, formatFrequency, formatLength, formatRange, formatSi } from "../../rf/format";
import { Problem, type Warning } from "../../rf/problem";
import { contains, rangeOf } from "../../rf/sweep";
import { type MeasuredFeedline, checkLength, checkVelocityFactor } from "../feedline";
import { between } from "../table";

export const METHOD_NAMES = {
  "open-short": "open and short",
  "one-end": "one end, fitted to the complex readings",
  ripple: "ripple of the magnitudes",
  "return-loss": "half the return loss",
  terminated: "terminated line",
} as const;

/** What the user knows of the cable. The length counts where both are given. */
export interface Known {
  readonly lengthM?: number;
  readonly velocityFactor?: number;
  /** For the lengths in messages. */
  readonly units?: Units;
}

/** Matched loss, one way, over the whole length. */
export interface LossCurve {
  readonly frequencyHz: Float64Array;
  readonly lossDb: Float64Array;
}

/** What a method cannot tell is left out. Z0, delay and velocity factor change slightly with frequency. */
export interface CableMeasurement {
  readonly method: keyof typeof METHOD_NAMES;
  /** How far to trust it, in words. */
  readonly trust: string;
  readonly z0Ohms?: number;
  /** One way. */
  readonly delayS?: number;
  readonly lengthM?: number;
  readonly velocityFactor?: number;
  readonly loss?: LossCurve;
  readonly uncertainty?: Uncertainty;
  /** What else the method shows, a sentence each. */
  readonly findings: readonly string[];
  /** For subtracting; there is none without a trustworthy phase. */
  readonly feedline?: MeasuredFeedline;
  readonly warnings: readonly Warning[];
}

/** Plus or minus, in 95 cases of 100. */
export interface Uncertainty {
  /** At each frequency of the loss curve. */
  readonly lossDb: Float64Array;
  readonly z0Ohms: number;
  readonly delayS: number;
}

export function checkKnown({ lengthM, velocityFactor }: Known): void {
  if (lengthM !== undefined) checkLength(lengthM);
  if (velocityFactor !== undefined) checkVelocityFactor(velocityFactor);
}

/** l = VF·c·τ, solved for whichever was not given. */
export function sizeOf(delayS: number | undefined, known: Known, doubtS = 0): Omit<Known, "units"> {
  const { lengthM, velocityFactor, units } = known;
  if (delayS === undefined) return { lengthM, velocityFactor: lengthM === undefined ? velocityFactor : undefined };
  const electricalM = delayS * SPEED_OF_LIGHT;
  if (lengthM === undefined) return { velocityFactor, lengthM: velocityFactor && velocityFactor * electricalM };
  if (lengthM <= 1.01 * electricalM + doubtS * SPEED_OF_LIGHT) {
    return { lengthM, velocityFactor: Math.min(1, lengthM / electricalM) };
  }
  throw new Problem(
    "bad-length",
    `${formatLength(lengthM, units)} would take a velocity factor of ${formatFixed(lengthM / electricalM, 2)}, and no cable's ` +
      `is above 1: the echo comes from ${formatSi(delayS, "s")} away, ${formatLength(electricalM, units)} at most. ` +
      "Check the length and its unit; if they are right, the cable is broken part of the way along.",
  );
}

/** Never below zero: `measureCable` warns where the readings say so. */
export function lossDbAt({ frequencyHz: grid, lossDb }: LossCurve, frequencyHz: number): number {
  const range = rangeOf({ frequencyHz: grid });
  if (contains(range, frequencyHz)) return Math.max(0, between(grid, lossDb, frequencyHz));
  throw new Problem(
    "outside-sweep",
    `${formatFrequency(frequencyHz)} is outside what was measured (${formatRange(range)}). ` +
      "Choose a frequency inside the sweep, or sweep a range that includes it.",
  );
}
