import { type Sweep, centreOf, rangeOf, rhoAt } from "../../rf/sweep";
import { leastNepers } from "../plausible";
import { endAmong } from "./events";
import { lowerHalf } from "./parts";
import { type Peak, isNarrow, peaksOf } from "./peaks";
import { responseOf } from "./response";

/** An echo any weaker has been so smeared by the loss that its place and sign are unsure. */
const CLEAR_ECHO = 0.02;
/** So many cells short of the range is also just before the port, where an antenna's resonance leaves a peak. */
const CELLS_BEFORE_PORT = 4;
/** What is smaller than this, with its seeming loss made good, cannot pass for the end. */
const SEEMS_STRONG = 0.4;
/** The lowest eighth of a sweep hardly sees a dent. */
const HALVINGS = 3;
/** There, a neighbour that can no longer be told apart may take this factor off an echo's growth. */
const BLURRING = 1.5;

/**
 * The reflections along a cable, nearest first. A long cable returns its end's echo only at low frequencies, so the
 * lower half is searched in turn, and so on.
 */
export function reflectionsAlong(sweep: Sweep): Peak[] {
  const z0Ohms = sweep.referenceOhms;
  let known = reflectionsIn(sweep);
  const hasClearEnd = (): boolean => (endAmong(known, z0Ohms)?.size ?? 0) > CLEAR_ECHO;
  for (let part = lowerHalf(sweep); part && !hasClearEnd(); part = lowerHalf(part)) {
    const end = endAmong(reflectionsIn(part), z0Ohms);
    if (!end || known.some(({ timeS, size }) => timeS > end.timeS + end.cellS && size > CLEAR_ECHO)) continue;
    known = [...known.filter(({ timeS }) => timeS < end.timeS - end.cellS / 2), end];
  }
  return known;
}

function reflectionsIn(sweep: Sweep): Peak[] {
  const response = responseOf(sweep, "kaiser");
  const isBeforePort = (peak: Peak): boolean =>
    peak.timeS > response.rangeS - CELLS_BEFORE_PORT * peak.cellS &&
    (isNarrow(peak) || peak.size > Math.exp(-leastNepers(peak.timeS, peak.centroidHz)));
  const peaks = peaksOf(response).filter((peak) => !isBeforePort(peak));
  return firstReflections(withLossConfirmed(peaks, sweep), response.rangeS);
}

/**
 * An echo that fades with frequency may be the end's, behind much loss, or that of a dent longer than a quarter wave.
 * Only the end's goes on growing towards DC, so a tilt counts as far as the sweep's lowest part bears it out.
 */
function withLossConfirmed(peaks: readonly Peak[], sweep: Sweep): readonly Peak[] {
  let lowest = sweep;
  for (let i = 0; i < HALVINGS; i++) lowest = lowerHalf(lowest) ?? lowest;
  if (lowest === sweep) return peaks;
  const response = responseOf(lowest, "kaiser");
  // Loss goes as √f, so this share of it is gone down there.
  const spared = 1 - Math.sqrt(centreOf(rangeOf(lowest)) / centreOf(rangeOf(sweep)));
  return peaks.map((peak) => {
    if (peak.size * Math.exp(-2 * peak.tilt) < SEEMS_STRONG) return peak;
    const growth =
      rhoAt(response, Math.max(0, Math.round(peak.timeS / response.sampleS)) % response.re.length) / peak.size;
    const nepers = Math.max(0, Math.log(growth)) / spared;
    return { ...peak, tilt: Math.max(peak.tilt, (-BLURRING * nepers) / 2) };
  });
}

/** A wave's arrival: its true round trip, before any folding, and its size. */
type Arrival = Pick<Peak, "timeS" | "size">;

/** Several paths may arrive together, and each reflector's size changes over the sweep. */
const ALLOWANCE = 5;

/**
 * The peaks that are reflections in their own right, nearest first. A wave on its way back bounces off a nearer
 * reflector c, goes out to b again, and arrives t(b) − t(c) later, weaker by about size(b)·size(c): such a peak is a
 * later echo. It may have folded over the range, and it breeds echoes of its own.
 */
function firstReflections(strongestFirst: readonly Peak[], rangeS: number): Peak[] {
  const reflections: Peak[] = [];
  const arrivals: Arrival[] = [];
  for (const peak of strongestFirst) {
    const echo = echoAt(peak, arrivals, reflections, rangeS);
    arrivals.push(echo ?? peak);
    if (!echo) reflections.push(peak);
  }
  // A weak reflector between two strong ones can breed an echo that is stronger than itself.
  return reflections
    .filter((peak) => {
      const others = reflections.filter((other) => other !== peak);
      return !echoAt(peak, others, others, rangeS);
    })
    .sort((a, b) => a.timeS - b.timeS);
}

function echoAt(
  peak: Peak,
  arrivals: readonly Arrival[],
  reflections: readonly Peak[],
  rangeS: number,
): Arrival | undefined {
  for (const near of reflections) {
    for (const far of reflections) {
      if (far.timeS <= near.timeS) continue;
      const share = ALLOWANCE * bounceShare(near, far);
      for (const arrival of arrivals) {
        if (arrival.timeS <= near.timeS || peak.size > share * arrival.size) continue;
        const timeS = arrival.timeS + far.timeS - near.timeS;
        const missS = timeS - peak.timeS - rangeS * Math.round((timeS - peak.timeS) / rangeS);
        // A dent delays what passes it, and not what it reflects.
        if (Math.abs(missS) < 2 * peak.cellS) return { timeS, size: peak.size };
      }
    }
  }
  return undefined;
}

/** What is left of a wave after one more trip between the two. The loss up to the nearer one is not paid again. */
function bounceShare(near: Peak, far: Peak): number {
  const tilt = Math.min(0, near.tilt, (far.tilt * near.timeS) / far.timeS);
  const bounce = Math.min(1, near.size * Math.exp(-2 * tilt));
  return (far.size * bounce) / Math.max(0.02, (near.size / bounce) * (1 - bounce ** 2));
}
