import { least } from "d3-array";
import { type Units, formatFrequency, formatLength } from "../rf/format";
import { Problem } from "../rf/problem";
import type { Sweep } from "../rf/sweep";
import type { AntennaType, Exponent } from "./antennas";
import type { TrimJob } from "./job";
import { type TunedPoint, hangsAlike, tunedPointNear } from "./reading";
import type { Wire } from "./wire";

/** An antenna that is lowered and raised again comes back to within this share of its frequency. */
const REHANGING = 5e-4;

/** A tape measure at the top of a ladder. */
const TAPE_ERROR = 0.03;

/** A measured k is taken even where its range is this many times as wide as the guess's. */
const MEASURED_PREFERENCE = 1.15;

/** How the antenna answered the change from an earlier length to the present one. */
interface Trial {
  readonly lengthM: number;
  readonly before: TunedPoint;
  readonly after: TunedPoint;
}

export interface Lesson {
  readonly exponent: Exponent;
  /** Why the steps taught nothing, where they did not. */
  readonly failure?: "too-small" | "not-found" | "hangs-differently";
}

/** This antenna's own k, from whichever earlier length tells it best for the way from here to the target. */
export function learn(sweep: Sweep, now: TunedPoint, wire: Wire, job: TrimJob, targetHz: number, units: Units): Lesson {
  let lengthM = wire.lengthM;
  const [latest, ...earlier] = job.steps.toReversed().map(({ changeM, before }) => {
    lengthM -= changeM;
    return lengthM > 0 ? trialOf(before, lengthM, sweep, now, wire, job.antenna) : undefined;
  });
  if (!latest) return { exponent: wire.exponent, failure: "not-found" };
  refuseNonsense(latest, wire, units);
  if (!hangsAlike(latest.before, latest.after)) return { exponent: wire.exponent, failure: "hangs-differently" };

  const estimates = [latest, ...earlier]
    .flatMap((trial) => (trial && hangsAlike(trial.before, trial.after) ? estimate(trial, wire, targetHz) : []))
    .filter(({ weakest }) => weakest < 0);
  const spread = ({ weakest, strongest }: Exponent): number => strongest / weakest;
  const best = least(estimates, spread);
  // A rough measurement still beats a guess that it rules out.
  const rulesOutGuess = best && (best.weakest < wire.exponent.likely || best.strongest > wire.exponent.likely);
  if (best && (rulesOutGuess || spread(best) < MEASURED_PREFERENCE * spread(wire.exponent))) return { exponent: best };
  return { exponent: wire.exponent, failure: "too-small" };
}

/** Compares X = 0 with X = 0, or else dip with dip. */
function trialOf(
  earlier: Sweep,
  lengthM: number,
  sweep: Sweep,
  now: TunedPoint,
  wire: Wire,
  antenna: AntennaType,
): Trial | undefined {
  const before = tunedPointNear(earlier, (now.frequencyHz * wire.lengthM) / lengthM, antenna, now.basis);
  const after = before?.basis === now.basis ? now : tunedPointNear(sweep, now.frequencyHz, antenna, "swr");
  return before && after && { lengthM, before, after };
}

const shiftOf = ({ before, after }: Trial): number => Math.log(after.frequencyHz / before.frequencyHz);
const shiftErrorOf = ({ before, after }: Trial): number => Math.hypot(before.error, after.error, REHANGING);

function estimate(trial: Trial, wire: Wire, targetHz: number): Exponent {
  const stretch = Math.log(wire.lengthM / trial.lengthM);
  const likely = shiftOf(trial) / stretch;
  // k was measured halfway along the last change, and is needed halfway along the next.
  const carried = Math.abs(stretch + Math.log(targetHz / trial.after.frequencyHz) / likely) / 2;
  const error = TAPE_ERROR + shiftErrorOf(trial) / Math.abs(shiftOf(trial)) + wire.bend * Math.abs(likely) * carried;
  return { likely, weakest: likely / (1 + error), strongest: likely * (1 + error) };
}

function refuseNonsense(trial: Trial, wire: Wire, units: Units): void {
  const stretch = Math.log(wire.lengthM / trial.lengthM);
  if (Math.abs(stretch) < 1e-9) {
    throw new Problem(
      "same-length",
      `The earlier length is the same as the present one, ${formatLength(wire.lengthM, units)}, ` +
        "so there is nothing to learn from it. Give the length from before the change.",
    );
  }
  const [shift, error] = [shiftOf(trial), shiftErrorOf(trial)];
  const [before, after] = [trial.before, trial.after].map(({ frequencyHz }) => formatFrequency(frequencyHz));
  const change = stretch < 0 ? "shorter" : "longer";
  if (Math.abs(shift) <= error && Math.abs(stretch * wire.exponent.weakest) > 2 * error) {
    throw new Problem(
      "not-moved",
      `The wire should be ${change} now, but the resonance has not moved. ` +
        "Make the change and measure again, or take that step back.",
    );
  }
  if (Math.abs(shift) > error && shift * stretch > 0) {
    throw new Problem(
      "wrong-way",
      `The resonance moved the wrong way: a ${change} wire ${stretch < 0 ? "raises" : "lowers"} it, but it went ` +
        `from ${before} to ${after}. Check which way the length changed, and that the antenna hangs as it did before.`,
    );
  }
}
