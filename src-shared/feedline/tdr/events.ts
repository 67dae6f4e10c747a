import { complex } from "../../rf/complex";
import { SPEED_OF_LIGHT, SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { reflectionOf } from "../../rf/reflection";
import { mostNepers, thinCoaxNepers } from "../plausible";
import { type Peak, isNarrow, narrownessOf } from "./peaks";

export interface LineEvent {
  readonly distanceM: number;
  readonly kind: "open" | "short" | "discontinuity";
  /** Γ at the place itself, the cable's loss allowed for: above zero where the impedance rises. */
  readonly reflection: number;
  /**
   * `step`: the impedance stays changed. `spot`: only for a short way, as at a dent. `load`: an end that
   * takes power at some frequencies. `unknown`: the sweep cannot tell.
   */
  readonly shape: "step" | "spot" | "load" | "unknown";
  /** Whether the cable ends here, in effect. */
  readonly ends: boolean;
}

/** A reflection's size behind those before it, and the loss on its round trip. */
interface Sighting {
  readonly peak: Peak;
  readonly seen: number;
  readonly nepers: number;
}

/** The longest stretch that is one dent and not two faults. */
const DENT_M = 0.3;
/** Its two edges reflect alike, to this factor. */
const EDGE_RATIO = 2.5;
/** Beyond this the cable has ended, in effect. */
const TOTAL = 0.75;
/** SWR 1.02, which any connector may have. */
const LEAST_REFLECTION = 0.01;
/** A calibration leaves echoes as strong as this, and making good their "loss" would make anything of them. */
const FAINTEST = 0.0025;
/** Frequency over span, past which not even the end's phase can be followed down to DC. */
const NARROW_FOR_PHASE = 60;
/** Above this, plugs and a wire short turn the phase so far that a narrow sweep takes a short for an open. */
const PLUGS_TURN_HZ = 100e6;
/** An end whose phase has a smaller cosine is as much a reactance as an open or a short. */
const LEAST_RESISTIVE = 0.4;
/** A step reflects alike at all frequencies. A spot's echo grows with a greater tilt than this. */
const STEP_TILT = 0.2;
/** A small echo in phase may be a resistance in series. */
const BAD_JOINT = { mostSize: 0.4, leastResistive: 0.7 };
/** No more loss than this (20 dB) is assumed where it cannot be seen. */
const MOST_ASSUMED_NEPERS = 2.3;
/** The share of a cable's loss that is skin effect, which also delays the echo. */
const SKIN_SHARE = 0.85;

/** l = VF·c·t/2 */
export const distanceOf = (roundTripS: number, velocityFactor: number): number =>
  (roundTripS * velocityFactor * SPEED_OF_LIGHT) / 2;

/** From first reflections, nearest first. Nothing past an open or a short is real, and the port is no fault. */
export function eventsOf(reflections: readonly Peak[], velocityFactor: number, z0Ohms: number): LineEvent[] {
  const { faults, end } = upToEnd(reflections, z0Ohms);
  const events = faults.flatMap(({ peak, seen, nepers }) => {
    // Two echoes close together tilt each other; no fault lies behind more than its share of the whole loss.
    const share = end ? (end.nepers * peak.timeS) / end.peak.timeS : thinCoaxNepers(peak.timeS / 2, peak.centroidHz);
    const event = eventOf({ peak, seen, nepers: Math.min(nepers, share) }, velocityFactor, false);
    const counts = Math.abs(event.reflection) >= LEAST_REFLECTION && seen >= FAINTEST;
    return counts && peak.timeS >= peak.cellS ? event : [];
  });
  const cellM = distanceOf(reflections.at(0)?.cellS ?? 0, velocityFactor);
  return [...joined(events, Math.max(DENT_M, 3 * cellM)), ...(end ? [eventOf(end, velocityFactor, true)] : [])];
}

export function endAmong(reflections: readonly Peak[], z0Ohms: number): Peak | undefined {
  return upToEnd(reflections, z0Ohms).end?.peak;
}

function upToEnd(reflections: readonly Peak[], z0Ohms: number): { faults: Sighting[]; end?: Sighting } {
  const faults: Sighting[] = [];
  // To a window line even a 50 Ω load is very nearly a short.
  const total = Math.max(TOTAL, reflectionOf(complex(z0Ohms), SYSTEM_OHMS).re + 0.1);
  // A joint that has gone bad also absorbs, and passes less than its echo would suggest.
  let [passing, unabsorbed] = [1, 1];
  for (const [i, peak] of reflections.entries()) {
    const seen = Math.min(1, peak.size / passing);
    const nepers = roundTripNepers(peak, z0Ohms);
    const size = seen * Math.exp(nepers);
    const isLast = reflections.slice(i + 1).every((later) => later.size < peak.size / 2);
    if (isLast && seen >= FAINTEST && size >= total * unabsorbed) return { faults, end: { peak, seen, nepers } };
    faults.push({ peak, seen, nepers });
    passing *= Math.max(0.1, 1 - seen ** 2);
    const mayAbsorb = size < BAD_JOINT.mostSize && Math.cos(peak.radians) > BAD_JOINT.leastResistive;
    if (mayAbsorb && peak.timeS >= peak.cellS) unabsorbed *= (1 - size) / (1 + size);
  }
  return { faults };
}

/** A fine sweep shows both edges of a dent: the impedance changes, and at once changes back. It is one fault. */
function joined([first, second, ...rest]: readonly LineEvent[], withinM: number): LineEvent[] {
  if (!first || !second) return first ? [first] : [];
  if (second.distanceM - first.distanceM > withinM) return [first, ...joined([second, ...rest], withinM)];
  const ratio = -second.reflection / first.reflection;
  const dent: LineEvent = { ...first, distanceM: (first.distanceM + second.distanceM) / 2, shape: "spot" };
  const stronger = Math.abs(ratio) > 1 ? second : first;
  return [ratio > 1 / EDGE_RATIO && ratio < EDGE_RATIO ? dent : stronger, ...joined(rest, withinM)];
}

export const isEnd = ({ ends }: LineEvent): boolean => ends;

/** Loss that grows with √f is twice the tilt. A narrow sweep shows no tilt, and an ordinary cable is assumed. */
function roundTripNepers(peak: Peak, z0Ohms: number): number {
  const { timeS, centroidHz, tilt } = peak;
  const delayS = Math.max(0, timeS / 2);
  if (isNarrow(peak)) return Math.min(MOST_ASSUMED_NEPERS, thinCoaxNepers(delayS, centroidHz, z0Ohms));
  return Math.min(Math.max(0, -2 * tilt), 2 * mostNepers(delayS, centroidHz, z0Ohms));
}

const hidesPhase = (peak: Peak): boolean =>
  narrownessOf(peak) > NARROW_FOR_PHASE || (isNarrow(peak) && peak.centroidHz > PLUGS_TURN_HZ);

function eventOf({ peak, seen, nepers: tilted }: Sighting, velocityFactor: number, ends: boolean): LineEvent {
  const size = Math.min(1, Math.max(seen * Math.exp(tilted), ends ? TOTAL : 0));
  const nepers = Math.log((ends ? 1 : size) / seen);
  // Skin effect turns the phase by a radian for each neper; half of that passes for delay, and half is left at DC.
  const skinRadians = (SKIN_SHARE * Math.min(nepers, 2 * thinCoaxNepers(peak.timeS, peak.centroidHz))) / 2;
  const timeS = peak.timeS - skinRadians / angularFrequency(peak.centroidHz);
  const distanceM = distanceOf(Math.max(0, timeS), velocityFactor);
  const resistive = Math.cos(peak.radians + skinRadians);
  const reactive = Math.sin(peak.radians + skinRadians);

  if (ends ? hidesPhase(peak) || Math.abs(resistive) < LEAST_RESISTIVE : isNarrow(peak)) {
    return { distanceM, kind: "discontinuity", reflection: size, shape: "unknown", ends };
  }
  const isStep = ends || (Math.abs(resistive) > Math.abs(reactive) && peak.tilt < STEP_TILT);
  const reflection = size * Math.sign(ends ? resistive : resistive + reactive);
  const kind = ends ? (reflection > 0 ? "open" : "short") : "discontinuity";
  return { distanceM, kind, reflection, shape: isStep ? "step" : "spot", ends };
}
