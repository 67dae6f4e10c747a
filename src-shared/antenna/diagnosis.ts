import { extent } from "d3-array";
import { HF } from "../rf/bands";
import { abs, sub } from "../rf/complex";
import { SYSTEM_OHMS } from "../rf/constants";
import { FEWEST_ARC_POINTS } from "../rf/delayed-arc";
import type { Dip } from "../rf/dips";
import { nearestIndex } from "../rf/grid";
import { onceEach } from "../rf/once-each";
import { type PhaseCurve, phaseAtDc, phaseOf, sampleIndices } from "../rf/phase";
import { Problem } from "../rf/problem";
import { deliveredFraction, rhoOfSwr, swrOf } from "../rf/reflection";
import { countAbove, nearestTo, summarize } from "../rf/summary";
import { type Sweep, pointAt, rangeOf, renormalize, rhoAt, slice } from "../rf/sweep";
import { ANTENNA_TYPES, type AntennaType } from "./antenna";
import { bareResonanceNear, dipNear, examineDip, sharpnessOf } from "./dip";
import { harmonicOf } from "./harmonics";
import { apart, lossSlope, pointsNear, rhoAtHz, rhoLevels, rhoRange, runAround, scatterOf } from "./neighbourhood";

// What is on the end of the cable, judged from the whole sweep. A good fit to one dip does not prove an antenna.

/** A dummy load and an antenna behind great loss read alike: both are `lossy`. */
export type Connected =
  "antenna" | "broadband" | "filter" | "lossy" | "steady-load" | "open-feed" | "shorted-feed" | "dead-feed";

export const isFeedFault = (connected?: Connected): boolean =>
  connected === "open-feed" || connected === "shorted-feed" || connected === "dead-feed";

/** Noise and a drifted calibration pass ρ = 1 by less than this, and at few points. */
const IMPOSSIBLE = { rho: 1.05, share: 0.02 };

/** A dip that is this good, and whose sides rise by this much of ρ, is an antenna's on whatever band it lies. */
const CLEAR_DIP = { swr: 4.5, depth: 0.2 };

/** A filter passes this much to port 2. Seen from one port, it is matched over an octave and reflects nearly all beside it. */
const FILTER = { s21: 0.35, passRho: rhoOfSwr(2), stopRho: 0.8, skirt: 1.6 };

/** A resonant wire passes this SWR somewhere within such a ratio of frequencies, even behind a fair cable. */
const BROADBAND = { swr: 4, ratio: 3 };

/** The sides of a dip, this far out, showed that ρ tends to 0.63 or more on sound feeds, and 0.33 or less behind 7 dB. */
const LOSS = { span: 1.12, farRho: 0.45, dipRho: 0.3 };
/** Of Γ: what a calibration leaves. */
const CALIBRATION_ERROR = 0.02;
/** Γ of a steady load moves less than that of a resonance with this Q. */
const STEADY_Q = 0.5;
/** Below this, a steady load is a dummy load. */
const DUMMY_RHO = 0.1;

/** A cable's loss grows as f^0.5 to f, with ripple on top. What an antenna takes changes much faster. */
const STEEPEST_LOSS_POWER = 3.5;
/** Above this no antenna that is worth the name is connected. Below it, an open or a short must prove itself. */
const SURELY_DEAD_RHO = 0.9;
/** A healthy wire behind a 9:1 reflects no more than this. */
const RANDOM_WIRE_RHO = 0.85;
/** In radians: how near to 0 or π the phase at DC names a fault, and how straight the phase of a bare line runs. */
const PHASE = { atDc: 0.7, bend: 0.1 };
/** Thin coax, in nepers for each second and √Hz. */
const MOST_SKIN_LOSS = 1500;

/** The Q above which a dip is a tuned circuit's, and that above which a coil must share in it. */
export const SHARP_Q = { magneticLoop: 70, loaded: 27 };
/** A wire dipole has a higher Q than this and, on HF, a steeper reactance. */
const BROAD = { q: 5.5, slopeOhms: 1050 };

export function refuseRaw(sweep: Sweep, readings = "these readings"): void {
  if (sweep.origin.correctedBy === "none") {
    throw new Problem("uncalibrated", `No advice: ${readings} are raw. Calibrate, and measure again.`);
  }
  if (countAbove(sweep, IMPOSSIBLE.rho) > Math.max(1, IMPOSSIBLE.share * sweep.re.length)) {
    throw new Problem(
      "uncalibrated",
      `No advice: more comes back than was sent (R is below zero), so ${readings} are uncalibrated, ` +
        "or more cable loss was subtracted than there is. Calibrate or check the feedline, and measure again.",
    );
  }
}

/** Judged at 50 Ω, as it was measured: against a far higher or lower reference, a sound antenna reflects nearly all too. */
export function diagnose(shown: Sweep, atHz: number, type?: AntennaType): Connected {
  const sweep = renormalize(shown, SYSTEM_OHMS);
  const [run, near] = [runAround(sweep, atHz), pointsNear(sweep, atHz)];
  if (isFilter(run)) return "filter";
  if (near.re.length < FEWEST_ARC_POINTS) return "antenna";
  if (clearDips(sweep).length > 0) return isBroadband(run) && !hasOctaveDips(sweep) ? "broadband" : "antenna";
  if (bareResonanceNear(sweep, atHz)) return "antenna";
  const fault = feedFault(near, type);
  if (fault) return fault;
  if (isSteady(near)) return rhoRange(near).highest < DUMMY_RHO ? "lossy" : "steady-load";
  if (isLossy(near, atHz, type)) return "lossy";
  return isBroadband(run) ? "broadband" : "antenna";
}

/** The dips that no ripple of a cable or a calibration can make. */
export const clearDips = onceEach((sweep: Sweep): Dip[] =>
  summarize(sweep).dips.filter(({ frequencyHz, swr }) => {
    if (swr > CLEAR_DIP.swr) return false;
    const near = pointsNear(sweep, frequencyHz);
    const bottom = nearestIndex(near.frequencyHz, frequencyHz);
    const sides = [
      { from: 0, to: bottom + 1 },
      { from: bottom, to: near.re.length },
    ].map((side) => rhoRange(slice(near, side)).highest);
    // A side that the sweep cuts short is not held against the dip.
    const isWhole = [near.frequencyHz[0], rangeOf(near).stopHz].map(
      (endHz) => apart(endHz, frequencyHz) > Math.log(LOSS.span),
    );
    const rises = sides.map((rho) => rho - rhoOfSwr(swr) > CLEAR_DIP.depth);
    return rises.includes(true) && rises.every((does, i) => does || !isWhole[i]);
  }),
);

/** Whether the two lowest clear dips are an octave apart, as on a wire that is fed at or near its end. */
function hasOctaveDips(sweep: Sweep): boolean {
  const [first, second] = clearDips(sweep);
  return second !== undefined && harmonicOf(second.frequencyHz, first.frequencyHz, "all") === 2;
}

/** Whether there are dips that one centre-fed wire cannot have. */
export function hasEvenDips(sweep: Sweep): boolean {
  return clearDips(sweep).some(({ frequencyHz }, _, [lowest]) => !harmonicOf(frequencyHz, lowest.frequencyHz, "odd"));
}

export function isBroadband(run: Sweep): boolean {
  const { startHz, stopHz } = rangeOf(run);
  return stopHz >= BROADBAND.ratio * startHz && swrOf(rhoRange(run).highest) < BROADBAND.swr;
}

function isFilter(run: Sweep): boolean {
  const { frequencyHz, s21 } = run;
  if (s21 && rhoAt(s21, rhoRange(run).lowestIndex) > FILTER.s21) return true;
  for (let from = 0, to = 0; from < frequencyHz.length; from = ++to) {
    while (to < frequencyHz.length && rhoAt(run, to) < FILTER.passRho) to++;
    if (to === from || frequencyHz[to - 1] < 2 * frequencyHz[from]) continue;
    const skirts = [frequencyHz[from] / FILTER.skirt, frequencyHz[to - 1] * FILTER.skirt];
    if (skirts.some((hz) => rhoAtHz(run, hz) > FILTER.stopRho)) return true;
  }
  return false;
}

/** A line with nothing on its end reads ±e^(−2γl): ρ falls slowly, and the phase runs straight from 0 or π at DC. */
function feedFault(near: Sweep, type?: AntennaType): Connected | undefined {
  const { startHz, stopHz } = rangeOf(near);
  const span = apart(startHz, stopHz);
  const levels = rhoLevels(near, 6);
  const [low = 0, high = 0] = extent(levels);
  const allowed =
    CALIBRATION_ERROR * Math.min(1, 4 * span) + STEEPEST_LOSS_POWER * lossSlope(high) * Math.min(span, 0.2);
  const hasNarrowDip = rhoRange(near).lowest < low - allowed - 5 * scatterOf(near);
  if (high - low > allowed || hasNarrowDip || low < SURELY_DEAD_RHO - span) return undefined;

  const phase = phaseOf(near);
  const atDc = Math.abs(phaseAtDc(phase).radians);
  const fault = atDc < PHASE.atDc ? "open-feed" : atDc > Math.PI - PHASE.atDc ? "shorted-feed" : undefined;
  if (low > SURELY_DEAD_RHO) return fault ?? "dead-feed";
  // A resistor has no delay to lose so much in, and a wire behind a 9:1 can be as flat as this.
  const isLoss = -Math.log(low) < MOST_SKIN_LOSS * phase.delayS * Math.sqrt(stopHz) + CALIBRATION_ERROR;
  return isLoss && bendOf(phase) < PHASE.bend && (type !== "random-wire" || low > RANDOM_WIRE_RHO) ? fault : undefined;
}

/** How far the middle of a phase curve lies off the line between its ends. */
function bendOf({ frequencyHz, radians }: PhaseCurve): number {
  const [middle, last] = [frequencyHz.length >> 1, frequencyHz.length - 1];
  const share = (frequencyHz[middle] - frequencyHz[0]) / (frequencyHz[last] - frequencyHz[0]);
  return Math.abs(radians[middle] - radians[0] - share * (radians[last] - radians[0]));
}

function isSteady(near: Sweep): boolean {
  const { startHz, stopHz } = rangeOf(near);
  const most = STEADY_Q * apart(startHz, stopHz) * deliveredFraction(rhoAt(near, 0));
  const noise = 5 * scatterOf(near);
  return (
    most > noise &&
    sampleIndices(near.re.length).every((i) => abs(sub(pointAt(near, i), pointAt(near, 0))) < most + noise)
  );
}

/** Off a dip, √(ρ² − ρ_dip²) grows as A·u/√(1 + u²) with u = Q·|ln(f/f_dip)|, where A is what the cable lets back. */
function isLossy(near: Sweep, atHz: number, type: AntennaType = "vertical"): boolean {
  const { lowest, highest } = rhoRange(near);
  if (highest > LOSS.farRho || lowest > LOSS.dipRho) return false;
  const around = pointsNear(near, atHz, LOSS.span);
  const dipHz = dipNear(near, atHz)?.frequencyHz ?? around.frequencyHz[rhoRange(around).lowestIndex];
  const levelAt = (hz: number): number => rhoLevels(pointsNear(near, hz, 1.002), 1)[0];
  const { startHz, stopHz } = rangeOf(near);
  const sides = [Math.max(startHz, dipHz / LOSS.span), Math.min(stopHz, dipHz * LOSS.span)].flatMap((hz) => {
    const u = ANTENNA_TYPES[type].leastQ * apart(hz, dipHz);
    const bound = (LOSS.farRho * u) / Math.hypot(1, u);
    // Too near the dip, a sound feed would rise no more than the calibration's ripple does.
    if (Math.hypot(bound, levelAt(dipHz)) - levelAt(dipHz) < CALIBRATION_ERROR) return [];
    return Math.sqrt(Math.max(0, levelAt(hz) ** 2 - levelAt(dipHz) ** 2)) / bound;
  });
  return sides.length > 0 && sides.reduce((product, side) => product * side) < 1;
}

/** The types that this sweep speaks for, the likeliest first. A dipole's needs no other. */
export function likelyTypes(shown: Sweep, atHz: number): AntennaType[] {
  const sweep = renormalize(shown, SYSTEM_OHMS);
  const dips = clearDips(sweep);
  const dip = dipNear(sweep, atHz) ?? nearestTo(dips, atHz);
  const q = dip && dip.swr < CLEAR_DIP.swr ? sharpnessOf(sweep, dip) : NaN;
  if (q > SHARP_Q.magneticLoop) return ["magnetic-loop", "whip", "loaded"];
  if (hasOctaveDips(sweep) && dips.length > 2) return ["end-fed", "ocf", "fan"];
  if (isBroadband(runAround(sweep, atHz))) return ["random-wire", "vertical", "end-fed"];
  if (hasEvenDips(sweep)) return dips.length > 3 ? ["end-fed", "random-wire", "ocf"] : ["fan", "trap", "end-fed"];
  if (q > SHARP_Q.loaded) return ["whip", "loaded", "trap"];
  const slopeOhms = dip && examineDip(sweep, dip).feedpoint?.slopeOhms;
  const isBroad = q < BROAD.q || (atHz < HF.stopHz && (slopeOhms ?? Infinity) < BROAD.slopeOhms);
  return isBroad ? ["vertical", "end-fed", "dipole"] : ["dipole", "inverted-v", "end-fed"];
}
