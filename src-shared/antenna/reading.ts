import { least } from "d3-array";
import { isSpike } from "../rf/arc";
import { complex } from "../rf/complex";
import { SYSTEM_OHMS } from "../rf/constants";
import { type Dip, POOREST_DIP_RHO, dipAround } from "../rf/dips";
import { nearestIndex } from "../rf/grid";
import { deliveredFraction, rhoOfSwr, swrOfImpedance } from "../rf/reflection";
import type { Resonance } from "../rf/resonances";
import { nearestTo, summarize } from "../rf/summary";
import { type Sweep, renormalize, rhoAt } from "../rf/sweep";
import type { Aim, AntennaType } from "./antennas";
import { isOwnResonance } from "./feedpoint";
import { TRIM_REACH, apart, canReach, pointsNear, rhoRange, scatterOf, withinReach } from "./neighbourhood";

/** Where an antenna is tuned now. */
export interface TunedPoint {
  /** What `frequencyHz` is. It is the dip, whatever the aim, where X = 0 cannot be trusted. */
  readonly basis: Aim;
  readonly frequencyHz: number;
  /** How far off that may be, as a share of it. */
  readonly error: number;
  readonly swr: number;
  readonly q?: number;
  /** R at resonance. It is known only at the feedpoint. */
  readonly resistanceOhms?: number;
}

/** A dip's own resonance lies within this many f/Q of it. The lower R is, the further apart they are. */
const RESONANCE_OFFSET_Q = 0.6;

/** Without its dip in sight, an X = 0 at a higher SWR, or with ρ this far above its lowest, is a cable's. */
const MOST_LONE_SWR = 5;
const MOST_LONE_RISE = 0.02;

/** A half wave with no transformer is some thousands of ohms, and turns slower on the chart than any stub of cable. */
const BARE_END_FED = { leastOhms: 1000, mostTurn: 2.5 };

/** By how much R, as a share of itself, or ρ at the dip may differ at one height. */
const ALIKE = { resistance: 0.2, rho: 0.1 };

/** A smaller rise of ρ beside a dip is a calibration's ripple. */
const SHALLOWEST_RISE = 0.001;
/** An analyzer's clock, and an arc's fit, are good to this share of the frequency. */
const LEAST_ERROR = 1e-4;

/** A dip with e times the SWR counts as this much further from the target. */
const SWR_HANDICAP = 0.05;

/** How poor a candidate a dip is for a target. */
export function remoteness({ frequencyHz, swr }: Dip, targetHz: number): number {
  return apart(frequencyHz, targetHz) + SWR_HANDICAP * Math.log(swr);
}

/** The resonance or dip that is the one to bring to `nearHz`; none where there is none within reach. */
export function tunedPointNear(sweep: Sweep, nearHz: number, antenna: AntennaType, aim: Aim): TunedPoint | undefined {
  const { dips, resonances } = summarize(sweep);
  const isInReach = ({ frequencyHz }: Dip | Resonance): boolean => canReach(frequencyHz, nearHz);
  const dip =
    least(dips.filter(isInReach), (candidate) => remoteness(candidate, nearHz)) ??
    shallowDip(withinReach(sweep, nearHz));
  const crossing = nearestTo(resonances.filter(isInReach), dip?.frequencyHz ?? nearHz);
  const resonance =
    crossing && belongs(sweep, crossing, dip, antenna) && isOwnResonance(sweep, crossing, antenna)
      ? crossing
      : undefined;
  const resistanceOhms = resonance?.resistanceOhms;

  if (resonance && aim === "resonance") {
    const spot = { frequencyHz: resonance.frequencyHz, swr: swrAt(sweep, resonance), q: resonance.q };
    return { basis: "resonance", ...spot, error: errorOf(sweep, spot), resistanceOhms };
  }
  const measured = aim === "resonance" ? resonanceAsMeasured(sweep, nearHz, antenna) : undefined;
  if (measured || !dip) return measured;
  const { frequencyHz, swr, q } = dip;
  return { basis: "swr", frequencyHz, swr, q, error: errorOf(sweep, dip), resistanceOhms };
}

/** X = 0 is the same for every reference, but one far from R moves the dip away from it, or leaves none. */
function resonanceAsMeasured(sweep: Sweep, nearHz: number, antenna: AntennaType): TunedPoint | undefined {
  if (sweep.referenceOhms === SYSTEM_OHMS) return undefined;
  const reading = tunedPointNear(renormalize(sweep, SYSTEM_OHMS), nearHz, antenna, "resonance");
  const resistanceOhms = reading?.resistanceOhms;
  return reading && resistanceOhms !== undefined ? { ...reading, swr: swrAt(sweep, { resistanceOhms }) } : undefined;
}

/** A shorted or open cable has resonances too, but none like these. */
export const isSurelyAntenna = ({ resistanceOhms, swr }: TunedPoint): boolean =>
  resistanceOhms !== undefined && (swr < MOST_LONE_SWR || resistanceOhms > BARE_END_FED.leastOhms);

/** A cut hardly changes R, or the depth of the dip. Lowering the antenna does. */
export function hangsAlike(a: TunedPoint, b: TunedPoint): boolean {
  if (a.resistanceOhms && b.resistanceOhms) return apart(a.resistanceOhms, b.resistanceOhms) < ALIKE.resistance;
  return Math.abs(rhoOfSwr(a.swr) - rhoOfSwr(b.swr)) < ALIKE.rho;
}

const swrAt = (sweep: Sweep, { resistanceOhms }: Pick<Resonance, "resistanceOhms">): number =>
  swrOfImpedance(complex(resistanceOhms), sweep.referenceOhms);

function belongs(sweep: Sweep, resonance: Resonance, dip: Dip | undefined, antenna: AntennaType): boolean {
  const { frequencyHz, resistanceOhms, q } = resonance;
  if (dip) return apart(frequencyHz, dip.frequencyHz) * q < RESONANCE_OFFSET_Q;
  const swr = swrAt(sweep, resonance);
  const { lowest } = rhoRange(pointsNear(sweep, frequencyHz, TRIM_REACH));
  if (swr < MOST_LONE_SWR) return rhoOfSwr(swr) < lowest + MOST_LONE_RISE;
  if (antenna !== "end-fed") return false;
  return resistanceOhms > BARE_END_FED.leastOhms && q * deliveredFraction(rhoOfSwr(swr)) < BARE_END_FED.mostTurn;
}

/** A sweep that is narrow, or ends just past the dip, shows too little of its sides for `findDips`. */
function shallowDip(near: Sweep): Dip | undefined {
  const { lowest, lowestIndex } = rhoRange(near);
  const rise = Math.min(rhoAt(near, 0), rhoAt(near, near.re.length - 1)) - lowest;
  const isDip = rise > SHALLOWEST_RISE + 6 * scatterOf(near) && lowest < POOREST_DIP_RHO;
  return isDip && !isSpike(near, lowestIndex) ? dipAround(near, lowestIndex) : undefined;
}

/** Noise moves a reading by σ/|dΓ/df|. Interpolation is sure only while a step is short beside the bandwidth. */
function errorOf(sweep: Sweep, { frequencyHz, swr, q }: Dip): number {
  const grid = sweep.frequencyHz;
  const index = Math.max(1, Math.min(grid.length - 2, nearestIndex(grid, frequencyHz)));
  const step = Math.min(grid[index] - grid[index - 1], grid[index + 1] - grid[index]) / frequencyHz;
  if (q === undefined) return step / 2;
  const byNoise = (2 * scatterOf(pointsNear(sweep, frequencyHz, 1.1))) / (q * deliveredFraction(rhoOfSwr(swr)));
  return LEAST_ERROR + byNoise + step * Math.min(0.5, 0.3 * (step * q) ** 2);
}
