import type { Band } from "../rf/bands";
import { wavelengthM } from "../rf/constants";
import { FEWEST_ARC_POINTS } from "../rf/delayed-arc";
import type { Dip } from "../rf/dips";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { Problem, type Warning, attempt, warningOf } from "../rf/problem";
import { nearestTo, summarize } from "../rf/summary";
import { type FrequencyRange, type Sweep, rangeOf } from "../rf/sweep";
import { ANTENNA_TYPES, type Antenna, type AntennaType, hasWirePerBand } from "./antenna";
import { type Connected, diagnose, isFeedFault, likelyTypes, refuseRaw } from "./diagnosis";
import {
  type AntennaDip,
  type FallingEdge,
  asDip,
  bareResonanceNear,
  dipNear,
  examineDip,
  fallingEdge,
  ownResonance,
} from "./dip";
import { type SweepDoubts, hasUnsignedX, isUncalibratedAt } from "./doubts";
import { harmonicFor } from "./harmonics";
import { TRIM_REACH, apart, pointsNear, runAround, widened } from "./neighbourhood";
import { objectionToBands, objectionToType } from "./objections";
import { LEAST_GAIN, type TrimPlan, isGoodEnough, planTrim } from "./plan";

// The one recommendation for an antenna, as data. `wording.ts` puts it into words.

/** Why, and what that asks of the operator. */
const ACTIONS = {
  "on-target": "leave",
  cut: "trim",
  trial: "trim",
  broadband: "use-tuner",
  "random-wire": "use-tuner",
  "no-half-wave": "use-tuner",
  "out-of-reach": "use-tuner",
  "spoils-bands": "use-tuner",
  "no-own-dip": "use-tuner",
  "no-common-length": "use-tuner",
  "open-feed": "mend-feed",
  "shorted-feed": "mend-feed",
  "dead-feed": "mend-feed",
  lossy: "mend-feed",
  "not-swept": "measure-more",
  "dip-outside": "measure-more",
  "no-dip": "measure-more",
  "poor-fit": "measure-more",
  "not-calibrated": "measure-more",
  "unsigned-x": "measure-more",
  refused: "measure-more",
  "unknown-type": "name-type",
  "wrong-type": "name-type",
  "magnetic-loop": "turn-capacitor",
  "shared-dip": "none",
  filter: "none",
  "steady-load": "none",
} as const;

export type Reason = keyof typeof ACTIONS;

interface Finding {
  readonly reason: Reason;
  /** The target that the reason is about, where there are several. */
  readonly aboutHz?: number;
  readonly edge?: FallingEdge;
  readonly nearestDipHz?: number;
  /** What to sweep instead. */
  readonly widerRange?: FrequencyRange;
  /** Why the data or the steps can carry no advice. */
  readonly problem?: Warning;
  /** For `on-target`, `cut`, `trial` and `spoils-bands`. */
  readonly plan?: TrimPlan;
}

export interface Advice extends Finding {
  readonly action: (typeof ACTIONS)[Reason];
  readonly connected?: Connected;
  /** Each target's dip. */
  readonly dips: readonly (AntennaDip | undefined)[];
  /** At each target, against `referenceOhms`; NaN where it was not swept. */
  readonly swrs: readonly number[];
  readonly referenceOhms: number;
  /** One way, of the cable that the sweep shows in front of the antenna. */
  readonly cableDelayS?: number;
  readonly likelyTypes: readonly AntennaType[];
}

/** A full-wave loop is twice as long as this many wavelengths, and broader than this Q. */
const SMALL_LOOP = { wavelengths: 0.5, q: 50 };

/** A best length that puts a target this near the sweep's edge may only be the best in sight. */
const EDGE_MARGIN = 0.002;

/** These rest on the fit of the dip's arc in the Smith chart. The others only need to know where dips are, roughly. */
const NEED_SIGN_OF_X: readonly Reason[] = [
  "on-target",
  "cut",
  "trial",
  "spoils-bands",
  "poor-fit",
  "wrong-type",
  "magnetic-loop",
];

export function advise(sweep: Sweep, antenna: Antenna, bands: readonly Band[], doubts: SweepDoubts = {}): Advice {
  const { targetsHz, type } = antenna;
  const unswept = targetsHz.find((targetHz) => !covers(sweep.frequencyHz, targetHz));
  const dips = targetsHz.map((targetHz) => dipFor(sweep, targetHz, antenna));
  const lowestHz = Math.min(...targetsHz);
  const connected = unswept ? undefined : diagnose(sweep, lowestHz, type);
  const types = unswept ? [] : likelyTypes(sweep, lowestHz);

  const { value, problem } = attempt((): Finding => {
    if (!connected) return { reason: "not-swept", aboutHz: unswept };
    for (const targetHz of targetsHz) refuseUnreadable(sweep, targetHz);
    const uncalibratedHz = [...targetsHz, ...dips.flatMap((dip) => dip?.frequencyHz ?? [])].find((hz) =>
      isUncalibratedAt(doubts, hz),
    );
    if (uncalibratedHz) return { reason: "not-calibrated", aboutHz: uncalibratedHz };
    if (connected === "antenna") {
      const found = ofAntenna(sweep, antenna, dips, bands);
      return hasUnsignedX(doubts) && NEED_SIGN_OF_X.includes(found.reason) ? { reason: "unsigned-x" } : found;
    }
    return { reason: connected, widerRange: isFeedFault(connected) ? widened(sweep, lowestHz) : undefined };
  });
  const finding = value ?? { reason: "refused", problem: warningOf(problem) };
  const swrs = targetsHz.map((hz) => (covers(sweep.frequencyHz, hz) ? figuresAt(sweep, hz).swr : NaN));
  const cableDelayS = finding.plan && cableDelayOf(antenna, dips[targetsHz.indexOf(lowestHz)]);
  const { referenceOhms } = sweep;
  return {
    ...finding,
    action: ACTIONS[finding.reason],
    connected,
    dips,
    swrs,
    referenceOhms,
    cableDelayS,
    likelyTypes: types,
  };
}

/** A transformer or a coil turns the curve as a cable does, so only an antenna that is fed directly tells. */
function cableDelayOf({ type }: Antenna, dip?: AntennaDip): number | undefined {
  return type && ANTENNA_TYPES[type].isFedDirectly ? dip?.feedpoint?.delayS : undefined;
}

export function dipFor(sweep: Sweep, targetHz: number, { type, aim }: Antenna): AntennaDip | undefined {
  if (!covers(sweep.frequencyHz, targetHz)) return undefined;
  const isEndFed = type === "end-fed";
  const nearHz = isEndFed ? harmonicFor(sweep, targetHz) : targetHz;
  const found = dipNear(sweep, nearHz);
  const dip = found && !fallingEdge(sweep, targetHz, found) ? found : undefined;
  const standIn = (): Dip | undefined => {
    if (isEndFed) return bareResonanceNear(sweep, nearHz);
    return aim === "swr" ? undefined : asDip(sweep, ownResonance(sweep, nearHz, false), nearHz);
  };
  const chosen = dip ?? (found ? undefined : standIn());
  return chosen && examineDip(sweep, chosen);
}

function refuseUnreadable(sweep: Sweep, targetHz: number): void {
  if (runAround(sweep, targetHz).re.length < FEWEST_ARC_POINTS) {
    throw new Problem(
      "too-few-points",
      `Finding a resonance takes ${FEWEST_ARC_POINTS} points or more. Sweep with more.`,
    );
  }
  refuseRaw(pointsNear(sweep, targetHz));
}

function ofAntenna(sweep: Sweep, antenna: Antenna, found: Advice["dips"], bands: readonly Band[]): Finding {
  const { type, targetsHz } = antenna;
  if (type === "random-wire") return { reason: "random-wire" };
  if (found[0] && isMagneticLoop(antenna, found[0])) return { reason: "magnetic-loop" };
  if (!type) return { reason: isGoodEnough(sweep, targetsHz, found) ? "on-target" : "unknown-type" };

  // One wire may serve its highest band best with that dip still beyond the sweep's edge.
  const isShared = found.filter(Boolean).length > 1 && !hasWirePerBand(type);
  const edges = targetsHz.map((hz, i) => (isShared && !found[i] ? fallingEdge(sweep, hz) : undefined));
  const known = edges.map((edge, i) => found[i] ?? (edge && examineDip(sweep, edge)));
  const dips = known.flatMap((dip) => dip ?? []);
  const missing = targetsHz.find((_, i) => !known[i]);
  const served = { ...antenna, targetsHz: targetsHz.filter((_, i) => known[i]) };
  const objection =
    (dips.length > 1 ? objectionToBands(sweep, type, served, dips) : undefined) ??
    (missing === undefined ? objectionToType(sweep, type, antenna, dips) : withoutDip(sweep, antenna, missing));
  if (objection) return objection;

  const plan = planTrim(sweep, { ...antenna, type }, dips, bands);
  const atEdge = targetsHz.find((hz, i) => edges[i] && apart(hz / plan.ratios[i], edges[i].frequencyHz) < EDGE_MARGIN);
  if (atEdge) return withoutDip(sweep, antenna, atEdge);
  if (plan.toChange.length === 0) return { reason: "on-target", plan };
  const poor = dips.findIndex(({ fits }) => !fits);
  if (poor >= 0) return { reason: "poor-fit", aboutHz: targetsHz[poor] };
  if (plan.spoils.length > 0) return { reason: "spoils-bands", plan };
  const [{ uncertaintyM, newLengthM, lengthM }] = plan.toChange;
  const isTrial = uncertaintyM > Math.abs(newLengthM - lengthM);
  return { reason: isTrial ? "trial" : "cut", plan };
}

function isMagneticLoop({ type, lengthsM: [lengthM = Infinity] }: Antenna, dip: AntennaDip): boolean {
  const isSmall = lengthM < SMALL_LOOP.wavelengths * wavelengthM(dip.frequencyHz);
  return type === "magnetic-loop" || (type === "loop" && (isSmall || dip.sharpness > SMALL_LOOP.q));
}

function withoutDip(sweep: Sweep, { targetsHz }: Antenna, aboutHz: number): Finding {
  const { swr } = figuresAt(sweep, aboutHz);
  const edge = fallingEdge(sweep, aboutHz);
  if (targetsHz.length === 1 && swr - 1 < LEAST_GAIN) return { reason: "on-target" };
  if (edge) return { reason: "dip-outside", aboutHz, edge, widerRange: widened(sweep, aboutHz, edge.side) };
  if (swr === Infinity) {
    throw new Problem("no-resistance", "No advice: R reads zero or less at the target. Calibrate, and measure again.");
  }
  const { startHz, stopHz } = rangeOf(runAround(sweep, aboutHz));
  const isAllInSight = startHz <= aboutHz / TRIM_REACH && stopHz >= aboutHz * TRIM_REACH;
  if (!isAllInSight) return { reason: "no-dip", aboutHz, widerRange: widened(sweep, aboutHz) };
  return {
    reason: targetsHz.length > 1 ? "no-own-dip" : "out-of-reach",
    aboutHz,
    nearestDipHz: nearestTo(summarize(sweep).dips, aboutHz)?.frequencyHz,
  };
}
