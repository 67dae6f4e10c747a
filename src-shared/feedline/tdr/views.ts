import { type Complex, complex, mul, polar } from "../../rf/complex";
import { angularFrequency } from "../../rf/constants";
import { interpolate } from "../../rf/interpolate";
import { impedanceOf } from "../../rf/reflection";
import { columnOf, pointAt, rangeOf, rhoAt } from "../../rf/sweep";
import { distanceOf, isEnd } from "./events";
import type { FaultSurvey } from "./locate";
import { WINDOWS, type WindowName, latticeFor, responseOf, separated, toTime, typicalStepHz } from "./response";

export interface DistanceCurve {
  readonly distanceM: Float64Array;
  readonly values: Float64Array;
}

/** An open's impedance is drawn as finite. */
const NEARLY_OPEN = 0.999;

/** The size of the echo from each distance, as it arrives. */
export function impulseView(survey: FaultSurvey, window: WindowName): DistanceCurve {
  const response = responseOf(survey.sweep, window);
  const distanceM = distancesOf(survey, response.sampleS);
  return { distanceM, values: distanceM.map((_, i) => rhoAt(response, i)) };
}

/**
 * The impedance at each distance. A step needs the frequencies down to DC: where the farthest echo turns by more
 * than a quarter turn below the sweep's start they cannot be guessed, and the view is only sketched from the events.
 */
export function stepView(survey: FaultSurvey, window: WindowName): DistanceCurve & { readonly isSketch: boolean } {
  const { sweep, velocityFactor, events, rangeM } = survey;
  const farthestS = (events.at(-1)?.distanceM ?? rangeM / 4) / distanceOf(1, velocityFactor);
  const { startHz, stopHz } = rangeOf(sweep);
  if (startHz * farthestS > 0.25 || startHz > stopHz / 4) return { ...sketchOf(survey), isSketch: true };

  const { impulse, sampleS } = lowPassImpulse(survey, window, farthestS);
  const distanceM = distancesOf(survey, sampleS);
  // The port's own echo begins before zero, which is at the end of the period.
  const lead = Math.ceil(3 / (stopHz * sampleS));
  let step = impulse.subarray(-lead).reduce((sum, value) => sum + value, 0);
  const values = distanceM.map((_, i) => ohmsOf((step += impulse[i]) - impulse[i] / 2, sweep.referenceOhms));
  return { distanceM, values, isSketch: false };
}

/** From Γ at whole multiples of the step, mirrored about DC, which makes the response real. */
function lowPassImpulse(
  { sweep }: FaultSurvey,
  window: WindowName,
  farthestS: number,
): { impulse: Float64Array; sampleS: number } {
  const { frequencyHz } = sweep;
  const { startHz, stopHz } = rangeOf(sweep);
  const stepHz = typicalStepHz(frequencyHz);
  const turned = (value: Complex, atHz: number, timeS: number): Complex =>
    mul(value, polar(1, angularFrequency(atHz) * timeS));
  // Turned back by half the farthest echo's delay, Γ changes as slowly as it can, and interpolates best.
  const slow = columnOf(frequencyHz.length, (i) => turned(pointAt(sweep, i), frequencyHz[i], farthestS / 2));
  const lowest = turned(pointAt(sweep, 0), startHz, farthestS);
  const reflectionAt = (atHz: number): Complex =>
    atHz < startHz
      ? turned(complex(lowest.re, (lowest.im * atHz) / startHz), atHz, -farthestS)
      : turned(interpolate(frequencyHz, slow, atHz), atHz, -farthestS / 2);

  const lattice = latticeFor((3 * stopHz) / stepHz);
  const size = lattice.length / 2;
  for (let k = 0; k * stepHz <= stopHz; k++) {
    const weight = ((k === 0 ? 1 : 2) / size) * WINDOWS[window].taper((k * stepHz) / stopHz);
    const { re, im } = reflectionAt(k * stepHz);
    lattice[2 * k] = weight * re;
    lattice[2 * k + 1] = weight * im;
  }
  return { impulse: separated(toTime(lattice)).re, sampleS: 1 / (size * stepHz) };
}

function sketchOf(survey: FaultSurvey): DistanceCurve {
  let ohms = survey.sweep.referenceOhms;
  const corners = [[0, ohms]];
  for (const { distanceM, reflection, shape } of survey.events) {
    const beyond = shape === "unknown" ? NaN : ohmsOf(reflection, ohms);
    corners.push([distanceM, ohms], [distanceM, beyond]);
    if (shape === "step") ohms = beyond;
    corners.push([distanceM, ohms]);
  }
  corners.push([extentM(survey), ohms]);
  return { distanceM: Float64Array.from(corners, ([x]) => x), values: Float64Array.from(corners, ([, y]) => y) };
}

function ohmsOf(reflection: number, z0Ohms: number): number {
  return impedanceOf(complex(Math.min(NEARLY_OPEN, Math.max(-1, reflection))), z0Ohms).re;
}

/** A little past the cable's end, or where none was found, past the last event. */
function extentM({ events, rangeM, resolutionM }: FaultSurvey): number {
  const last = events.at(-1);
  return last ? Math.min(rangeM, last.distanceM * (isEnd(last) ? 1.15 : 2) + 4 * resolutionM) : rangeM;
}

function distancesOf(survey: FaultSurvey, sampleS: number): Float64Array {
  const sampleM = distanceOf(sampleS, survey.velocityFactor);
  return new Float64Array(Math.floor(extentM(survey) / sampleM)).map((_, i) => i * sampleM);
}
