import { least, mean } from "d3-array";
import { fitArc, isSpike, slopeOf } from "../rf/arc";
import { ONE, abs, arg, complex, div, sub, toDegrees } from "../rf/complex";
import { SYSTEM_OHMS } from "../rf/constants";
import { type DelayedArc, FEWEST_ARC_POINTS, fitDelayedArc, undelayed } from "../rf/delayed-arc";
import { type Dip, POOREST_DIP_RHO, dipAround } from "../rf/dips";
import { covers, nearestIndex } from "../rf/grid";
import { onceEach } from "../rf/once-each";
import { TURN } from "../rf/phase";
import { deliveredFraction, impedanceOf, rhoOfSwr, swrOf, swrOfImpedance } from "../rf/reflection";
import type { Resonance } from "../rf/resonances";
import { nearestTo, summarize } from "../rf/summary";
import { type Sweep, rangeOf, renormalize, rhoAt } from "../rf/sweep";
import {
  apart,
  canReach,
  lossSlope,
  pointsNear,
  rhoAtHz,
  rhoLevels,
  rhoRange,
  runAround,
  scatterOf,
} from "./neighbourhood";

// Which dip belongs to a target, and what the fit of that dip says of the antenna and of the cable in front of it.

export interface AntennaDip extends Dip {
  /** σ of its frequency, as a share of it. */
  readonly error: number;
  /** The sweep's step, as a share of the dip's width f/Q. */
  readonly coarseness: number;
  /** Whether one resonance behind a cable explains the points around it. */
  readonly fits: boolean;
  /** The antenna's Q from the SWR alone, which a cable's delay cannot inflate. */
  readonly sharpness: number;
  /** Known where the sweep shows enough of the circle of a series resonance. */
  readonly feedpoint?: Feedpoint;
}

/** Far from resonance a wire is an open circuit, so the arc's far end, b/c, is the round trip through the cable. */
interface Feedpoint {
  /** The cable's, one way. */
  readonly delayS: number;
  /** The size of the round trip. */
  readonly farRho: number;
  /** R at the dip, and X′ = f·dX/df, with the cable taken out. */
  readonly resistanceOhms: number;
  readonly slopeOhms: number;
}

/** An end of the sweep at which the SWR is still falling, so that a dip lies beyond it. */
export interface FallingEdge {
  readonly side: "below" | "above";
  readonly frequencyHz: number;
  readonly swr: number;
}

/** The spans that are fitted, as factors of the frequency: to judge the dip, and to find the cable. */
const DIP_SPAN = 1.03;
const CABLE_SPAN = 1.08;
/** What a real antenna leaves unexplained of Γ around its dip, beyond the noise. */
const MOST_RESIDUAL = 0.04;
/** Γ must move this far across the sweep for the far end of its circle to be placed at all, and to within degrees. */
const LEAST_CHORD = { roughly: 0.3, closely: 0.5 };
/** A cable adds nothing to an echo, and no wire's reactance rises more slowly. A fit beyond these has slipped. */
const PLAUSIBLE = { mostFarRho: 1.1, leastSlopeOhms: 300 };

/** A jumper shorter than this many wavelengths goes unnoticed, and so does a loss that leaves this much. */
const AT_FEEDPOINT = { wavelengths: 0.021, farRho: 0.82 };
/** At the feedpoint X rises, and R with it at up to half the rate. */
const SERIES_HEADING_DEGREES = { least: 62, most: 100 };
/** A dip's own resonance lies within this many f/Q of it. The lower R is, the further apart they are. */
const RESONANCE_OFFSET_Q = 0.6;
/** A transformer delays as much as this many wavelengths of cable. */
const TRANSFORMER_WAVELENGTHS = 0.45;
/** A half wave with no transformer is some thousands of ohms, and turns slower on the chart than any stub of cable. */
const BARE_END_FED = { leastOhms: 1000, mostTurn: 2.5 };

/** By how much R, as a share of itself, or ρ at the dip may differ at one height. */
const ALIKE = { resistance: 0.3, rho: 0.1 };
/** Without its dip in sight, an X = 0 at a higher SWR, or with ρ this far above its lowest, is a cable's. */
const LONE_RESONANCE = { swr: 5, rise: 0.02 };

/** A smaller rise of ρ is a calibration's ripple. */
const RIPPLE = 0.001;
/** A dip with e times the SWR counts as this much further from the target, and one out of sight this much. */
const HANDICAP = { swr: 0.05, unseen: 0.04 };
/** An analyzer's clock, and an arc's fit, are good to this share of the frequency. */
const LEAST_ERROR = 1e-4;

/** How poor a candidate a dip is for a target. */
const remoteness = ({ frequencyHz, swr }: Dip, targetHz: number): number =>
  apart(frequencyHz, targetHz) + HANDICAP.swr * Math.log(swr);

/** The dip that trimming could bring to a frequency. */
export function dipNear(sweep: Sweep, nearHz: number): Dip | undefined {
  const inReach = summarize(sweep).dips.filter(({ frequencyHz }) => canReach(frequencyHz, nearHz));
  const dip = least(inReach, (candidate) => remoteness(candidate, nearHz)) ?? shallowDip(pointsNear(sweep, nearHz));
  return dip && canReach(dip.frequencyHz, nearHz) ? dip : undefined;
}

/** A sweep that is narrow, or ends just past the dip, shows too little of its sides for `findDips`. */
function shallowDip(near: Sweep): Dip | undefined {
  const { lowest, lowestIndex } = rhoRange(near);
  const rise = Math.min(rhoAt(near, 0), rhoAt(near, near.re.length - 1)) - lowest;
  const isDip = rise > RIPPLE + 6 * scatterOf(near) && lowest < POOREST_DIP_RHO;
  return isDip && !isSpike(near, lowestIndex) ? dipAround(near, lowestIndex) : undefined;
}

/** Stands in for the dip of a half wave that is measured without its transformer. */
export function bareResonanceNear(sweep: Sweep, nearHz: number): Dip | undefined {
  const { resonances } = summarize(sweep);
  const found = asDip(
    sweep,
    nearestTo(
      resonances.filter(({ resistanceOhms }) => resistanceOhms > BARE_END_FED.leastOhms),
      nearHz,
    ),
    nearHz,
  );
  return found && found.q * deliveredFraction(rhoOfSwr(found.swr)) < BARE_END_FED.mostTurn ? found : undefined;
}

/** A resonance in place of a dip that the sweep is too narrow to show, or that the reference impedance hides. */
export function asDip(sweep: Sweep, resonance: Resonance | undefined, nearHz: number): (Dip & Resonance) | undefined {
  if (!resonance || !canReach(resonance.frequencyHz, nearHz)) return undefined;
  return { ...resonance, swr: swrOfImpedance(complex(resonance.resistanceOhms), sweep.referenceOhms) };
}

/** The edge behind which lies a dip that suits the target better than `inSight`. */
export function fallingEdge(sweep: Sweep, targetHz: number, inSight?: Dip): FallingEdge | undefined {
  const run = runAround(sweep, targetHz);
  const { startHz, stopHz } = rangeOf(run);
  const edges = [edgeAt(run, startHz, "below"), edgeAt(run, stopHz, "above")].flatMap((edge) =>
    edge && canReach(edge.frequencyHz, targetHz) ? edge : [],
  );
  const edge = least(edges, (candidate) => remoteness(candidate, targetHz));
  const isBetter = edge && (!inSight || remoteness(edge, targetHz) + HANDICAP.unseen < remoteness(inSight, targetHz));
  return isBetter ? edge : undefined;
}

/** It goes by the SWR alone, which a cable leaves pointing the right way, as it does not the sign of X. */
function edgeAt(run: Sweep, frequencyHz: number, side: FallingEdge["side"]): FallingEdge | undefined {
  const near = pointsNear(run, frequencyHz, 1.1);
  const levels = side === "below" ? rhoLevels(near, 5) : rhoLevels(near, 5).toReversed();
  const [outer, next, inner] = [levels[0], levels[1], levels[levels.length - 1]];
  const margin = RIPPLE + (4 * scatterOf(near)) / Math.sqrt(near.re.length / levels.length);
  const { startHz, stopHz } = rangeOf(near);
  const isFalling = inner - outer > margin + lossSlope(inner) * apart(startHz, stopHz) && next > outer - margin;
  return isFalling ? { side, frequencyHz, swr: swrOf(outer) } : undefined;
}

export function examineDip(sweep: Sweep, dip: Dip): AntennaDip {
  const near = pointsNear(sweep, dip.frequencyHz, DIP_SPAN);
  const fits =
    near.re.length < FEWEST_ARC_POINTS ||
    fitDelayedArc(near, dip.frequencyHz).residual < MOST_RESIDUAL + 3 * scatterOf(near);
  return {
    ...dip,
    error: errorOf(sweep, dip),
    coarseness: stepAt(sweep, dip.frequencyHz) * (dip.q ?? 0),
    fits,
    sharpness: sharpnessOf(sweep, dip),
    feedpoint: feedpointOf(sweep, dip.frequencyHz),
  };
}

/** As a share of the frequency. */
function stepAt({ frequencyHz: grid }: Sweep, frequencyHz: number): number {
  const index = Math.max(1, Math.min(grid.length - 2, nearestIndex(grid, frequencyHz)));
  return Math.min(grid[index] - grid[index - 1], grid[index + 1] - grid[index]) / frequencyHz;
}

/** The dip of a sweep from before a step. */
export function earlierDipNear(sweep: Sweep, nearHz: number): AntennaDip | undefined {
  const dip = dipNear(sweep, nearHz) ?? bareResonanceNear(sweep, nearHz);
  return dip && examineDip(sweep, dip);
}

/** A cut hardly changes R, or the depth of the dip. Lowering the antenna does. */
export function hangsAlike(a: AntennaDip, b: AntennaDip): boolean {
  const hasOtherR =
    a.feedpoint && b.feedpoint && apart(a.feedpoint.resistanceOhms, b.feedpoint.resistanceOhms) > ALIKE.resistance;
  return !hasOtherR && Math.abs(rhoOfSwr(a.swr) - rhoOfSwr(b.swr)) < ALIKE.rho;
}

/** Noise moves a dip by σ/|dΓ/df|. Interpolation is sure only while a step is short beside the bandwidth. */
function errorOf(sweep: Sweep, { frequencyHz, swr, q }: Dip): number {
  const step = stepAt(sweep, frequencyHz);
  if (q === undefined) return step / 4;
  const byNoise = scatterOf(pointsNear(sweep, frequencyHz, 1.1)) / (q * deliveredFraction(rhoOfSwr(swr)));
  return LEAST_ERROR + byNoise + step * Math.min(0.25, 0.04 * (step * q) ** 2);
}

/** ρ²/(1 − ρ²) grows by SWR·(Q·Δf/f)² off the dip. It is read where it has grown by about a quarter. */
export function sharpnessOf(sweep: Sweep, { frequencyHz, swr, q = 10 }: Dip): number {
  const offset = Math.min(0.05, 0.5 / q);
  const mismatch = (rho: number): number => rho ** 2 / Math.max(1e-6, 1 - rho ** 2);
  const sides = [1 - offset, 1 + offset]
    .map((ratio) => frequencyHz * ratio)
    .filter((hz) => covers(sweep.frequencyHz, hz));
  const growth = (mean(sides, (hz) => mismatch(rhoAtHz(sweep, hz))) ?? 0) - mismatch(rhoOfSwr(swr));
  return Math.sqrt(Math.max(0, growth) / swr) / offset;
}

/** One assessment asks for the same fit several times. */
const fitsOf = onceEach<Sweep, Map<number, DelayedArc>>(() => new Map());

function fitAround(sweep: Sweep, frequencyHz: number, leastChord = LEAST_CHORD.roughly): DelayedArc | undefined {
  const near = renormalize(pointsNear(sweep, frequencyHz, CABLE_SPAN), SYSTEM_OHMS);
  if (near.re.length < FEWEST_ARC_POINTS) return undefined;
  const arc = fitsOf(sweep).get(frequencyHz) ?? fitDelayedArc(near, frequencyHz);
  fitsOf(sweep).set(frequencyHz, arc);
  const { startHz, stopHz } = rangeOf(near);
  const chord = abs(sub(undelayed(arc)(startHz), undelayed(arc)(stopHz)));
  return chord > leastChord && arc.residual < MOST_RESIDUAL ? arc : undefined;
}

function feedpointOf(sweep: Sweep, frequencyHz: number): Feedpoint | undefined {
  const arc = fitAround(sweep, frequencyHz);
  if (!arc) return undefined;
  const roundTrip = div(arc.b, arc.c);
  // Its phase fixes the delay but for multiples of half a period, and the fit's rougher delay picks the multiple.
  const byPhaseS = -arg(roundTrip) / (2 * TURN * frequencyHz);
  const delayS = byPhaseS + Math.round((arc.delayS - byPhaseS) * 2 * frequencyHz) / (2 * frequencyHz);
  // With the round trip divided out Γ = (g + cx)/(1 + cx), so Z = Z0·(1 + g + 2cx)/(1 − g).
  const g = div(arc.a, roundTrip);
  const feedpoint = {
    delayS: Math.max(0, delayS),
    farRho: abs(roundTrip),
    resistanceOhms: impedanceOf(g, SYSTEM_OHMS).re,
    slopeOhms: 2 * SYSTEM_OHMS * div(arc.c, sub(ONE, g)).im,
  };
  const isPlausible = feedpoint.farRho < PLAUSIBLE.mostFarRho && feedpoint.slopeOhms > PLAUSIBLE.leastSlopeOhms;
  return isPlausible && delayS * frequencyHz > -AT_FEEDPOINT.wavelengths ? feedpoint : undefined;
}

export const isBehindCable = (delayS: number, frequencyHz: number): boolean =>
  delayS * frequencyHz > AT_FEEDPOINT.wavelengths;

/** X = 0 at this dip, where that is the antenna's own and not one that a cable has made or moved. */
export function ownResonance(shown: Sweep, nearHz: number, hasTransformer: boolean): Resonance | undefined {
  // X = 0 is the same for every reference, but one far from R moves the dip away from it.
  const sweep = renormalize(shown, SYSTEM_OHMS);
  const dip = dipNear(sweep, nearHz);
  const crossing = nearestTo(summarize(sweep).resonances, dip?.frequencyHz ?? nearHz);
  if (!crossing || !belongsTo(sweep, crossing, dip)) return undefined;
  const { frequencyHz } = dip ?? crossing;
  const arc = fitAround(sweep, frequencyHz, LEAST_CHORD.closely);
  if (hasTransformer) return arc && arc.delayS * frequencyHz > TRANSFORMER_WAVELENGTHS ? undefined : crossing;
  if (crossing.kind !== "series") return undefined;
  const feedpoint = feedpointOf(sweep, frequencyHz);
  if (!arc) {
    // A rough fit is trusted only with twice the delay.
    const showsCable = feedpoint && isBehindCable(feedpoint.delayS / 2, frequencyHz);
    return !showsCable && headsAsSeries(sweep, crossing) ? crossing : undefined;
  }
  const isBare = feedpoint && !isBehindCable(feedpoint.delayS, frequencyHz) && feedpoint.farRho > AT_FEEDPOINT.farRho;
  return isBare ? crossing : undefined;
}

function belongsTo(sweep: Sweep, { frequencyHz, resistanceOhms, q }: Resonance, dip?: Dip): boolean {
  if (dip) return apart(frequencyHz, dip.frequencyHz) * q < RESONANCE_OFFSET_Q;
  const swr = swrOfImpedance(complex(resistanceOhms), SYSTEM_OHMS);
  return (
    swr < LONE_RESONANCE.swr && rhoOfSwr(swr) < rhoRange(pointsNear(sweep, frequencyHz)).lowest + LONE_RESONANCE.rise
  );
}

/** All that a sweep can tell which is too narrow to show the circle. */
function headsAsSeries(sweep: Sweep, { frequencyHz }: Resonance): boolean {
  const near = pointsNear(sweep, frequencyHz, DIP_SPAN);
  const heading = toDegrees(arg(slopeOf(fitArc(near, { from: 0, to: near.re.length }), frequencyHz)));
  return heading > SERIES_HEADING_DEGREES.least && heading < SERIES_HEADING_DEGREES.most;
}
