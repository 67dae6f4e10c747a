import { least, min, range } from "d3-array";
import type { Band } from "../rf/bands";
import type { Dip } from "../rf/dips";
import { covers } from "../rf/grid";
import { swrOf } from "../rf/reflection";
import type { Resonance } from "../rf/resonances";
import { type Sweep, contains } from "../rf/sweep";
import { ANTENNA_TYPES, type Aim, type Antenna, type AntennaType, hasWirePerBand } from "./antenna";
import { SHARP_Q, hasEvenDips } from "./diagnosis";
import { type AntennaDip, ownResonance } from "./dip";
import {
  type BandShift,
  harmonicByLength,
  harmonicBySweep,
  harmonicOf,
  hasFundamental,
  isLost,
  otherBands,
  plainLengthM,
  workingBands,
} from "./harmonics";
import { LARGE_CHANGE, rhoAtHz } from "./neighbourhood";
import { type Cut, type Sensitivity, type Wire, cutsFor, sensitivityOf } from "./sensitivity";

// From the dips to the lengths: where each dip should go, and what change to each wire takes it there.

/** Codes of warnings, and so public. */
export type Caution =
  | "unknown-cable"
  | "unlikely-length"
  | "poor-dip"
  | "large-change"
  | "spoils-other-band"
  | "surprising-step"
  | "nothing-learned"
  | "vague-resonance";

export interface WireChange extends Cut, Pick<Wire, "source"> {
  /** Of the band that this wire serves; the first, where it serves them all. */
  readonly targetHz: number;
}

export interface TrimPlan {
  /** What is moved to the target. It is the dip, whatever the aim, where X = 0 cannot be trusted. */
  readonly basis: Aim;
  /** Where that is now, for the first target. */
  readonly tunedHz: number;
  /** R at resonance, where it was measured at the feedpoint. */
  readonly resistanceOhms?: number;
  /** In the order of the targets. */
  readonly wires: readonly WireChange[];
  /** Those of them that are worth changing, in the order to do it in. */
  readonly toChange: readonly WireChange[];
  /** The factor by which the change moves the curve around each target. */
  readonly ratios: readonly number[];
  readonly lesson: Sensitivity["lesson"];
  readonly otherBands: readonly BandShift[];
  /** The bands that work now, and that a change this large would lose. */
  readonly spoils: readonly string[];
  /** The weightiest first. */
  readonly cautions: readonly Caution[];
}

type TypedAntenna = Antenna & { readonly type: AntennaType };

/** A smaller fall of the SWR is not worth a cut. */
export const LEAST_GAIN = 0.06;
/** Nobody cuts more finely than this many metres, or this share of the wire. */
const SMALLEST_CHANGE = { metres: 0.001, share: 5e-4 };
/** Rain moves an antenna further than this. A sharp one is held to a share of its bandwidth instead. */
const ON_RESONANCE = { share: 0.0015, perQ: 0.05 };

// As shares of the frequency, σ.
/** A dip rides on the ripple of a cable that is not quite 50 Ω, and on the calibration's. */
const DIP_ERROR = 4e-4;
/** How far from X = 0 the dip that stands in for it may lie. */
const STAND_IN_ERROR = 1e-3;
/** The dips change their depth as they move, so the curve does not slide exactly. */
const SLIDE_ERROR = { share: 0.1, most: 1.5e-3 };
/** A reading as vague as this can miss the target by itself. */
const VAGUE_ERROR = 1.2e-3;

/** An open cable with some loss dips as low as this by itself. */
const POOR_DIP_SWR = 8;
const SLIDE_STEPS = 120;

/** The types whose X = 0 is worth going by when nobody has asked for it. */
const PLAIN_RESONANCE: readonly AntennaType[] = ["dipole", "inverted-v", "vertical", "whip"];

/** The SWR at a target once the curve has moved up by `ratio`. Interpolation must not promise more than the dip has. */
export const swrAfter = (sweep: Sweep, targetHz: number, ratio: number, dip?: Dip): number =>
  Math.max(swrOf(rhoAtHz(sweep, targetHz / ratio)), ratio === 1 ? 1 : (dip?.swr ?? 1));

/** Whether every target is about as good as its own dip, so that no length can do better. */
export function isGoodEnough(
  sweep: Sweep,
  targetsHz: readonly number[],
  dips: readonly (AntennaDip | undefined)[],
): boolean {
  return targetsHz.every((targetHz, i) => swrAfter(sweep, targetHz, 1) - (dips[i]?.swr ?? 1) < leastGainAt(dips[i]));
}

/** Between the points of a coarse sweep the SWR itself is a little in doubt. */
const leastGainAt = (dip?: AntennaDip): number => LEAST_GAIN + Math.min(LEAST_GAIN / 2, 0.15 * (dip?.coarseness ?? 0));

/** Which harmonic the first of these dips is: by the length, else the lowest that leaves all of them harmonics. */
export function harmonicNumber(
  sweep: Sweep,
  type: AntennaType,
  { lengthsM: [lengthM] }: Antenna,
  dips: readonly Dip[],
): number {
  const { harmonics } = ANTENNA_TYPES[type];
  const [{ frequencyHz }] = dips;
  if (!harmonics) return 1;
  if (lengthM !== undefined) return harmonicByLength(type, lengthM, frequencyHz) || 1;
  const explainsAll = (n: number): boolean =>
    dips.every((dip) => harmonicOf(dip.frequencyHz, frequencyHz / n, harmonics) > 0);
  return Math.max(harmonicBySweep(sweep, type, frequencyHz), [1, 2, 3, 4].find(explainsAll) ?? 1);
}

export function planTrim(
  sweep: Sweep,
  antenna: TypedAntenna,
  dips: readonly AntennaDip[],
  bands: readonly Band[],
): TrimPlan {
  const { type, targetsHz, aim } = antenna;
  const isPerBand = hasWirePerBand(type);
  const harmonic = isPerBand ? 1 : harmonicNumber(sweep, type, antenna, dips);
  const wires = (isPerBand ? dips : [dips[0]]).map((_, j) => wireOf(sweep, antenna, dips, j, harmonic));
  const sensitivity = sensitivityOf(antenna, wires);
  const { shifts, errors, resonance, basis } = goalOf(sweep, antenna, dips);
  const cuts = cutsFor(antenna, wires, sensitivity, shifts, errors);

  const ratios = targetsHz.map((_, i) => Math.exp(shifts[isPerBand ? i : 0]));
  const [now, after] = [false, true].map((isMoved) =>
    targetsHz.map((hz, i) => swrAfter(sweep, hz, isMoved ? ratios[i] : 1, dips[i])),
  );
  const gains = isPerBand ? now.map((swr, i) => swr - after[i]) : [Math.max(...now) - Math.max(...after)];
  const isWorthwhile =
    aim === "resonance" && targetsHz.length === 1
      ? Math.abs(shifts[0]) >
        Math.max(2 * dips[0].error, Math.min(ON_RESONANCE.share, ON_RESONANCE.perQ / (dips[0].q ?? 1)))
      : gains.some((gain, j) => !(gain < leastGainAt(dips[j])));
  const changes = cuts.map((cut, j): WireChange => ({ ...cut, source: wires[j].source, targetHz: targetsHz[j] }));
  const needed = changes.filter(({ lengthM, newLengthM }) => {
    const changeM = Math.abs(newLengthM - lengthM);
    const smallestM = Math.max(SMALLEST_CHANGE.metres * ANTENNA_TYPES[type].parts, SMALLEST_CHANGE.share * lengthM);
    return isWorthwhile && changeM >= smallestM;
  });
  // A change that is smaller than the doubt about another wire's pull can wait for the next round.
  const sure = needed.filter(({ lengthM, newLengthM, uncertaintyM }) => Math.abs(newLengthM - lengthM) > uncertaintyM);
  // A fan's longer wires pull on the shorter ones' dips, and a trap dipole's inner wire on the tails'.
  const toChange = (sure.length > 0 ? sure : needed).toSorted((a, b) =>
    type === "trap" ? b.targetHz - a.targetHz : a.targetHz - b.targetHz,
  );

  const isMoved = toChange.length > 0;
  const unwanted = bands.filter((band) => !targetsHz.some((targetHz) => contains(band, targetHz)));
  const isPlain = isMoved && !isPerBand && ANTENNA_TYPES[type].harmonics && wires[0].source !== "unlikely";
  const move = { frequencyHz: dips[0].frequencyHz, n: harmonic, ratio: ratios[0] };
  const others = isPlain ? otherBands(sweep, type, move, unwanted) : [];
  const isLarge = isMoved && shifts.some((shift) => Math.abs(shift) > LARGE_CHANGE);
  const keepsItsDip = ({ name }: Band): boolean => others.some(({ band, endsInside }) => band === name && endsInside);
  const { lesson } = sensitivity;
  const cautions: Record<Caution, boolean> = {
    "unknown-cable": aim === "resonance" && basis === "swr" && targetsHz.length === 1,
    "unlikely-length": isMoved && lesson !== "learned" && wires.some(({ source }) => source === "unlikely"),
    "poor-dip": dips.some(({ swr }) => swr > POOR_DIP_SWR),
    "large-change": isLarge,
    "spoils-other-band": others.some(isLost),
    "surprising-step": lesson === "surprising",
    "nothing-learned": isMoved && lesson !== undefined && lesson !== "learned" && lesson !== "surprising",
    "vague-resonance": isMoved && dips.some(({ error }) => error > VAGUE_ERROR),
  };
  return {
    basis,
    tunedHz: basis === "resonance" && resonance ? resonance.frequencyHz : dips[0].frequencyHz,
    resistanceOhms: resonance?.resistanceOhms,
    wires: changes,
    toChange,
    ratios: isMoved ? ratios : ratios.map(() => 1),
    lesson,
    otherBands: others,
    spoils:
      isLarge && !isPerBand
        ? workingBands(sweep, unwanted)
            .filter((band) => !keepsItsDip(band))
            .map(({ name }) => name)
        : [],
    cautions: (Object.keys(cautions) as Caution[]).filter((code) => cautions[code]),
  };
}

/** Wire `j`, with the length that was given or the one that its dip suggests. */
function wireOf(
  sweep: Sweep,
  { type, lengthsM }: TypedAntenna,
  dips: readonly AntennaDip[],
  j: number,
  harmonic: number,
): Wire {
  const { harmonics } = ANTENNA_TYPES[type];
  const [dip, lengthM] = [dips[j], lengthsM[j]];
  if (lengthM !== undefined) {
    const n = harmonicByLength(type, lengthM, dip.frequencyHz);
    const isPlain = !harmonics || (type === "fan" ? n === 1 : n > 0 && hasFundamental(sweep, dip.frequencyHz, n));
    return { dip, lengthM, source: isPlain ? "given" : "unlikely" };
  }
  // A trap shortens the tail beyond it to about half of what plain wire would need.
  const innerHz =
    type === "trap"
      ? min(
          dips.filter((other) => other.frequencyHz > dip.frequencyHz),
          (other) => other.frequencyHz,
        )
      : undefined;
  const plainM = plainLengthM(type, dip.frequencyHz);
  if (innerHz) return { dip, lengthM: (plainM - plainLengthM(type, innerHz)) / 2, source: "assumed" };
  // Without a length, only the sweep can vouch for a plain centre-fed wire. A third harmonic may be a short wire's own dip.
  const isLone = harmonics === "odd" && type !== "fan" && dips.length === 1;
  const isDoubtful = isLone && (harmonic > 1 || dip.sharpness > SHARP_Q.loaded || hasEvenDips(sweep));
  return { dip, lengthM: plainM * (isDoubtful ? 1 : harmonic), source: isDoubtful ? "unlikely" : "assumed" };
}

interface Goal {
  /** ln of the factor by which each wire's dip should move, and its σ. */
  readonly shifts: readonly number[];
  readonly errors: readonly number[];
  readonly basis: Aim;
  readonly resonance?: Resonance;
}

function goalOf(sweep: Sweep, { type, targetsHz, aim }: TypedAntenna, dips: readonly AntennaDip[]): Goal {
  const shifts = dips.map(({ frequencyHz }, i) => Math.log(targetsHz[i] / frequencyHz));
  const errors = dips.map(({ error }) => Math.hypot(error, DIP_ERROR));
  if (dips.length > 1) {
    if (hasWirePerBand(type)) return { shifts, errors, basis: "swr" };
    const slide = bestSlide(sweep, targetsHz, shifts);
    const error = Math.hypot(Math.max(...errors), Math.min(SLIDE_ERROR.most, SLIDE_ERROR.share * Math.abs(slide)));
    return { shifts: [slide], errors: [error], basis: "swr" };
  }
  const [[dip], [targetHz]] = [dips, targetsHz];
  const hasTransformer = type === "end-fed" || type === "ocf";
  const isStandIn = isResonance(dip);
  const resonance = isStandIn
    ? dip
    : hasTransformer && aim !== "resonance"
      ? undefined
      : ownResonance(sweep, dip.frequencyHz, hasTransformer);
  const costsNothing = resonance && swrAfter(sweep, resonance.frequencyHz, 1) - dip.swr < LEAST_GAIN / 2;
  if (resonance && (isStandIn || (aim ? aim === "resonance" : PLAIN_RESONANCE.includes(type) && costsNothing))) {
    return { shifts: [Math.log(targetHz / resonance.frequencyHz)], errors: [dip.error], basis: "resonance", resonance };
  }
  return { shifts, errors: [Math.hypot(errors[0], aim === "resonance" ? STAND_IN_ERROR : 0)], basis: "swr", resonance };
}

const isResonance = (dip: AntennaDip): dip is AntennaDip & Resonance => "resistanceOhms" in dip;

/** The whole curve of one wire slides. The best slide has the least worst SWR, and lies among those that each band wants. */
function bestSlide(sweep: Sweep, targetsHz: readonly number[], wanted: readonly number[]): number {
  const [lowest, highest] = [Math.min(...wanted), Math.max(...wanted)];
  const worstRho = (shift: number): number =>
    Math.max(
      ...targetsHz
        .map((hz) => hz / Math.exp(shift))
        .map((hz) => (covers(sweep.frequencyHz, hz) ? rhoAtHz(sweep, hz) : 1)),
    );
  return (
    least(
      range(SLIDE_STEPS + 1).map((i) => lowest + ((highest - lowest) * i) / SLIDE_STEPS),
      worstRho,
    ) ?? 0
  );
}
