import { type Sweep, centreOf, rangeOf, rhoAt } from "../../rf/sweep";
import { leastNepers } from "../plausible";
import { firstReflections } from "./echoes";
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
