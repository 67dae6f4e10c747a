import { SPEED_OF_LIGHT } from "../rf/constants";
import { type SweepPlan, planFor } from "../rf/plan";
import type { FrequencyRange } from "../rf/sweep";
import { type CableType, constantsOf } from "./cable-type";
import { SWEEP_TOPS_HZ, tellingHz } from "./condition";
import { matchedLineLossDb } from "./line";
import { LONG_FEEDLINE_M } from "./plausible";

/** What the user has said of a cable that is about to be measured. */
export interface CableOutline {
  readonly lengthM?: number;
  readonly type?: CableType;
  /** Where the antenna works. */
  readonly targetHz: number;
  /** Left out, the top of the sweep is chosen to suit the cable. */
  readonly topHz?: number;
}

/** Slower than any dry cable, so that the step errs on the fine side. */
const SLOWEST = 0.6;
const FEWEST_POINTS = 201;
const MOST_POINTS = 2001;
/** Above this, a NanoVNA's readings grow noisy and a connector outweighs a fault. */
const HIGHEST_HZ = 900e6;
/** Behind more loss than this, one way, the echo drowns. */
const DROWNING_DB = 10;
/** A line of a higher Z0 is a twin line, which has leads and no plugs. */
const HIGHEST_COAX_OHMS = 100;

/** For open and short, in steps that the echo cannot hide a turn in. */
export function cablePlan(limits: FrequencyRange, outline: CableOutline): SweepPlan {
  const { lengthM = LONG_FEEDLINE_M, topHz = topFor(outline) } = outline;
  return planWithin(limits, 1e6, topHz, turnOf(lengthM) / 2.5);
}

/** HF and 6 m, and the antenna's band. A short cable needs more: two turns of its echo, and a loss to judge it by. */
function topFor({ lengthM, type, targetHz }: CableOutline): number {
  const [hfHz, sixMetresHz] = SWEEP_TOPS_HZ;
  const roundedUp = (hertz: number): number => SWEEP_TOPS_HZ.find((topHz) => topHz >= hertz) ?? 1.05 * hertz;
  if (lengthM === undefined || (type && type.z0Ohms > HIGHEST_COAX_OHMS))
    return roundedUp(Math.max(targetHz, sixMetresHz));
  const drowns = type && matchedLineLossDb(constantsOf(type, sixMetresHz), lengthM) > DROWNING_DB;
  const neededHz = Math.max(2 * turnOf(lengthM), type ? (tellingHz(type, lengthM) ?? Infinity) : 0);
  return roundedUp(Math.max(targetHz, drowns ? hfHz : sixMetresHz, Math.min(neededHz, HIGHEST_HZ)));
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
