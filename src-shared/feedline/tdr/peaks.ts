import { quantile, range } from "d3-array";
import { arg, conj, mul } from "../../rf/complex";
import { type Sweep, pointAt, rhoAt } from "../../rf/sweep";
import { type Response, responseOf } from "./response";

/** One echo, as it arrives. */
export interface Peak {
  /** The round trip. */
  readonly timeS: number;
  readonly size: number;
  /** Its phase, followed down to DC along its own slope: 0 from an open, π from a short, −π/2 from a capacitance. */
  readonly radians: number;
  /** Where in the sweep its strength lies. */
  readonly centroidHz: number;
  /** d ln|Γ| / d ln f: below zero after a lossy stretch of cable, about 1 from a dent. */
  readonly tilt: number;
  /** 1/span */
  readonly cellS: number;
}

/** Noise alone passes this many times its lower quartile about once in 10⁶ samples. */
const NOISE_RATIO = 7;
/** Kaiser's first side lobe is 0.0064 of its peak, 2.5 cells out; they fall with the distance. */
const SIDE_LOBE = 0.03;
const MOST_PEAKS = 100;
/** A smaller peak is rounding. A larger one counts even in a sweep of so few points that echoes leave no quiet. */
const FLOOR = { least: 1e-4, most: 0.2 };

/** Frequency over span, past which an echo's size cannot be followed down to DC. */
const NARROW = 3;

export const narrownessOf = ({ centroidHz, cellS }: Peak): number => centroidHz * cellS;
export const isNarrow = (peak: Peak): boolean => narrownessOf(peak) > NARROW;

export const peaksIn = (sweep: Sweep): Peak[] => peaksOf(responseOf(sweep, "kaiser"));

/** The peaks that stand out of the noise and of each other's side lobes, strongest first. */
export function peaksOf(response: Response): Peak[] {
  const { re, im, sampleS, rangeS, spanHz } = response;
  const powerAt = (i: number): number => {
    const k = (i + re.length) % re.length;
    return re[k] * re[k] + im[k] * im[k];
  };
  // The port's own echo may peak a little before zero.
  const first = -Math.ceil(1 / (spanHz * sampleS));
  const end = Math.round(rangeS / sampleS) + first;
  const quiet = quantile(range(first, end, Math.ceil(end / 1000)), 0.25, powerAt) ?? 0;
  const floor = Math.max(FLOOR.least, response.smear, Math.min(NOISE_RATIO * Math.sqrt(quiet), FLOOR.most)) ** 2;

  const indices: number[] = [];
  for (let i = first; i < end; i++) {
    const power = powerAt(i);
    if (power > floor && power > powerAt(i - 1) && power >= powerAt(i + 1)) indices.push(i);
  }
  const peaks = indices
    .sort((a, b) => powerAt(b) - powerAt(a))
    .slice(0, MOST_PEAKS)
    .map((i) => peakAt(response, i));
  const cellsApart = (a: Peak, b: Peak): number => {
    const apartS = Math.abs(a.timeS - b.timeS);
    return Math.min(apartS, rangeS - apartS) * spanHz;
  };
  return peaks.filter((peak, i) =>
    peaks.slice(0, i).every((other) => peak.size > (SIDE_LOBE * other.size) / cellsApart(peak, other)),
  );
}

/** A Gaussian through three samples, which is very nearly the shape of the window's main lobe. */
function peakAt(response: Response, index: number): Peak {
  const { re, sampleS, startHz, spanHz, spreadHz2 } = response;
  const indices = [index - 1, index, index + 1].map((i) => (i + re.length) % re.length);
  const [before, at, after] = indices.map((i) => Math.log(rhoAt(response, i) + 1e-30));
  const shift = (before - after) / (2 * (before - 2 * at + after));
  const [earlier, middle, later] = indices.map((i) => pointAt(response, i));
  const turn = (arg(mul(middle, conj(earlier))) + arg(mul(later, conj(middle)))) / 2;

  const timeS = (index + shift) * sampleS;
  const centreHz = startHz + spanHz / 2;
  const centroidHz = startHz + Math.max(0.02 * spanHz, turn / (2 * Math.PI * sampleS));
  return {
    timeS,
    size: Math.exp(at - ((before - after) * shift) / 4),
    radians: arg(middle) + turn * shift + 2 * Math.PI * startHz * timeS,
    centroidHz,
    // Under a window, a slope in size moves the centroid by the slope times the window's variance.
    tilt: ((centroidHz - centreHz) / spreadHz2) * ((centroidHz + centreHz) / 2),
    cellS: 1 / spanHz,
  };
}
