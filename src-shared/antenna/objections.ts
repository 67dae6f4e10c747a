import { greatest } from "d3-array";
import type { Dip } from "../rf/dips";
import type { Sweep } from "../rf/sweep";
import { ANTENNA_TYPES, type Antenna, type AntennaType, hasWirePerBand } from "./antenna";
import { SHARP_Q, clearDips, isBroadband } from "./diagnosis";
import type { AntennaDip } from "./dip";
import { harmonicByLength, harmonicBySweep, harmonicOf, hasFundamental } from "./harmonics";
import { apart, runAround } from "./neighbourhood";
import { harmonicNumber, isGoodEnough } from "./plan";

// A good fit to one dip does not prove that the antenna is what it was called, or that trimming can serve its bands.

export interface Objection {
  readonly reason: "wrong-type" | "no-half-wave" | "shared-dip" | "no-own-dip" | "no-common-length";
  /** The target that it is about, where there are several. */
  readonly aboutHz?: number;
}

/** Further off than this, a dip must be a good and low one to pass for a half wave's; and never further than `most`. */
const HALF_WAVE_OFFSET = { usual: 0.11, most: 0.2, goodSwr: 1.8 };

/** Whatever has this SWR at the target is best left, be it a half wave or not. */
const WORKING_SWR = 1.5;

/** Of several targets, each must have its dip within this share. */
const MOST_OFFSET = 0.14;

/** Fan wires for bands nearer than this ratio pull each other's dips as hard as their own. */
const FAN_SPACING = 1.42;

/** A dip as good as this between a wire's harmonics shows that something else resonates too. */
const STRAY_DIP_SWR = 2;

/** Where the whole sweep, or the length, says that the antenna is not what it was called. */
export function objectionToType(
  sweep: Sweep,
  type: AntennaType,
  { targetsHz, lengthsM: [lengthM] }: Antenna,
  dips: readonly AntennaDip[],
): Objection | undefined {
  const { harmonics } = ANTENNA_TYPES[type];
  const [dip] = dips;
  const isPlainLength = lengthM !== undefined && harmonicByLength(type, lengthM, dip.frequencyHz) > 0;
  if (harmonics && dip.sharpness > SHARP_Q.magneticLoop && !isPlainLength) return { reason: "wrong-type" };
  if (harmonics !== "all" && isBroadband(runAround(sweep, dip.frequencyHz))) return { reason: "wrong-type" };
  if (type !== "end-fed" || dips.length > 1) return undefined;

  const n =
    lengthM === undefined
      ? harmonicBySweep(sweep, type, dip.frequencyHz)
      : harmonicByLength(type, lengthM, dip.frequencyHz);
  const offset = apart(dip.frequencyHz, targetsHz[0]);
  const isSure = n <= 2 && dip.swr < HALF_WAVE_OFFSET.goodSwr;
  const isNear = offset < (isSure ? HALF_WAVE_OFFSET.most : HALF_WAVE_OFFSET.usual);
  const isHalfWave = n > 0 && isNear && hasFundamental(sweep, dip.frequencyHz, n);
  return isHalfWave || (dip.swr < WORKING_SWR && isGoodEnough(sweep, targetsHz, dips))
    ? undefined
    : { reason: "no-half-wave" };
}

/** Where the targets cannot all be served by trimming. */
export function objectionToBands(
  sweep: Sweep,
  type: AntennaType,
  antenna: Antenna,
  dips: readonly AntennaDip[],
): Objection | undefined {
  const served = dips
    .map((dip, i) => ({ dip, targetHz: antenna.targetsHz[i], offset: apart(dip.frequencyHz, antenna.targetsHz[i]) }))
    .sort((a, b) => a.targetHz - b.targetHz);
  const twins = served.flatMap((lower, i) => served.slice(i + 1).map((upper) => ({ lower, upper })));
  const shared = twins.find(
    ({ lower, upper }) =>
      upper.targetHz < FAN_SPACING * lower.targetHz || harmonicOf(upper.targetHz, lower.targetHz, "odd") === 3,
  );
  if (type === "fan" && shared) return { reason: "shared-dip", aboutHz: shared.upper.targetHz };
  if (isGoodEnough(sweep, antenna.targetsHz, dips)) return undefined;

  const rivals = twins.find(({ lower, upper }) => lower.dip.frequencyHz === upper.dip.frequencyHz);
  const loser = rivals && greatest([rivals.lower, rivals.upper], ({ offset }) => offset);
  // Two targets in one band are served by the same dip, which is then put between them.
  if (loser && (hasWirePerBand(type) || loser.offset > MOST_OFFSET))
    return { reason: "no-own-dip", aboutHz: loser.targetHz };
  const far = served.find(({ offset }) => offset > MOST_OFFSET);
  if (hasWirePerBand(type)) return far && { reason: "no-own-dip", aboutHz: far.targetHz };

  const { harmonics } = ANTENNA_TYPES[type];
  const [lowest] = served;
  const fundamentalHz =
    lowest.dip.frequencyHz /
    harmonicNumber(
      sweep,
      type,
      antenna,
      served.map(({ dip }) => dip),
    );
  const isHarmonic = ({ frequencyHz }: Dip): boolean => harmonicOf(frequencyHz, fundamentalHz, harmonics) > 0;
  const highestHz = served[served.length - 1].dip.frequencyHz;
  const hasStray = clearDips(sweep).some(
    (dip) => dip.swr < STRAY_DIP_SWR && dip.frequencyHz < highestHz && !isHarmonic(dip),
  );
  if (hasStray || far === lowest || (!harmonics && !rivals))
    return { reason: "no-common-length", aboutHz: lowest.targetHz };
  const odd =
    served.find(
      ({ dip, targetHz }) =>
        !isHarmonic(dip) ||
        !harmonicOf(targetHz, (lowest.targetHz * fundamentalHz) / lowest.dip.frequencyHz, harmonics),
    ) ?? far;
  return odd && { reason: "no-own-dip", aboutHz: odd.targetHz };
}
