import { bisect } from "./bisect";
import { type Complex, ONE, ZERO, abs, absSquared, add, complex, conj, div, mul, scale, sub } from "./complex";
import { noiseOf } from "./noise";
import { type Stretch, type Sweep, pointAt } from "./sweep";

/** Γ between measured points, with the noise averaged out. */
export type Arc = (frequencyHz: number) => Complex;

/** Noise varies along a sweep, so it is judged in blocks, each by a sample of points from its middle. */
const MOST_BLOCKS = 12;
const SAMPLE_POINTS = 100;

/** No analyzer is this noisy: a higher estimate comes from a curve that turns much between points. */
const MOST_NOISE = 0.02;

/** An arc takes in the points within this many σ, but never so many that the curve stops being a circle. */
const REACH_SIGMAS = 60;
const MOST_REACH = 0.2;

/** An arc that misses its points by more than this, beyond the noise, says nothing of what lies between them. */
const MOST_MISFIT = 0.04;

/** A point this many times further from its neighbours than they are from each other is a spike. */
const SPIKE_RATIO = 8;

const SEARCH_STEPS = 40;

/** σ of the noise on each part of Γ, around a point of the stretch. */
export function localNoise({ frequencyHz, re, im }: Sweep, { from, to }: Stretch): (index: number) => number {
  const blocks = Math.max(1, Math.min(MOST_BLOCKS, Math.floor((to - from) / SAMPLE_POINTS)));
  const size = Math.ceil((to - from) / blocks);
  const sigmas = Float64Array.from({ length: blocks }, (_, block) => {
    const start = from + block * size + Math.max(0, (size - SAMPLE_POINTS) >> 1);
    const sample = (column: Float64Array): Float64Array => column.subarray(start, Math.min(to, start + SAMPLE_POINTS));
    return Math.min(MOST_NOISE, noiseOf({ frequencyHz: sample(frequencyHz), re: sample(re), im: sample(im) }));
  });
  return (index) => sigmas[Math.floor((index - from) / size)];
}

/** How many σ no point of the stretch strays by chance: √(2 ln n), and one to spare. */
export const chanceSigmas = ({ from, to }: Stretch): number => Math.sqrt(2 * Math.log(to - from)) + 1;

/** Even a resonance much narrower than a step pulls the points beside it apart. A bad reading leaves them alone. */
export function isSpike(sweep: Sweep, index: number): boolean {
  if (index < 1 || index + 1 >= sweep.re.length) return false;
  const [before, point, after] = [index - 1, index, index + 1].map((i) => pointAt(sweep, i));
  return abs(sub(point, before)) > SPIKE_RATIO * abs(sub(after, before));
}

/** The arc through the points of `core` and their neighbours within `limits`; none where the sweep is too coarse. */
export function arcAround(sweep: Sweep, core: Stretch, limits: Stretch, sigma: number): Arc | undefined {
  const { re, im, frequencyHz } = sweep;
  const reach = Math.min(MOST_REACH, REACH_SIGMAS * sigma);
  const middle = (core.from + core.to) >> 1;
  const isNear = (i: number): boolean => (re[i] - re[middle]) ** 2 + (im[i] - im[middle]) ** 2 < reach ** 2;
  let from = Math.max(limits.from, core.from - 1);
  let to = Math.min(limits.to, core.to + 1);
  while (from > limits.from && isNear(from - 1)) from--;
  while (to < limits.to && isNear(to)) to++;
  if (to - from < 3) return undefined;

  const arc = fitArc(sweep, { from, to });
  const fits = (i: number): boolean => abs(sub(arc(frequencyHz[i]), pointAt(sweep, i))) < MOST_MISFIT + 4 * sigma;
  return [from, core.from, core.to - 1, to - 1].every(fits) ? arc : undefined;
}

/**
 * Γ = (a + b·x)/(1 + c·x) by least squares, x being the frequency less its mean. That is exact wherever Z or Y is
 * linear in frequency, so it follows a resonance even between points that lie far apart on the Smith chart.
 */
export function fitArc({ frequencyHz, re, im }: Sweep, { from, to }: Stretch): Arc {
  const count = to - from;
  let meanHz = 0;
  for (let i = from; i < to; i++) meanHz += frequencyHz[i] / count;

  // Sums of xⁿ·Γ and xⁿ·|Γ|², for the normal equations of Γ = a + b·x − c·x·Γ.
  let [xx, re0, im0, re1, im1, re2, im2, power1, power2] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = from; i < to; i++) {
    const x = frequencyHz[i] - meanHz;
    const power = re[i] * re[i] + im[i] * im[i];
    xx += x * x;
    re0 += re[i];
    im0 += im[i];
    re1 += x * re[i];
    im1 += x * im[i];
    re2 += x * x * re[i];
    im2 += x * x * im[i];
    power1 += x * power;
    power2 += x * x * power;
  }
  const [sum0, sum1, sum2] = [complex(re0, im0), complex(re1, im1), complex(re2, im2)];
  const spread = power2 - absSquared(sum1) / count - absSquared(sum2) / xx;
  const explained = add(scale(mul(conj(sum1), sum0), 1 / count), scale(mul(conj(sum2), sum1), 1 / xx));
  const c = spread > 1e-12 * power2 ? scale(sub(explained, complex(power1)), 1 / spread) : ZERO;
  const a = scale(add(sum0, mul(c, sum1)), 1 / count);
  const b = scale(add(sum1, mul(c, sum2)), 1 / xx);
  return (hz) => div(add(a, scale(b, hz - meanHz)), add(ONE, scale(c, hz - meanHz)));
}

/** The straight line between two points, for where no arc fits. */
function chord(sweep: Sweep, first: number, last: number): Arc {
  const { frequencyHz } = sweep;
  const step = sub(pointAt(sweep, last), pointAt(sweep, first));
  return (hz) =>
    add(pointAt(sweep, first), scale(step, (hz - frequencyHz[first]) / (frequencyHz[last] - frequencyHz[first])));
}

/** Where `level` passes zero, given that its sign differs between the ends of `core`; and the arc that says so. */
export function crossingWithin(
  sweep: Sweep,
  core: Stretch,
  fitted: Arc | undefined,
  level: (reflection: Complex) => number,
): { frequencyHz: number; arc: Arc } {
  const [lowHz, highHz] = [sweep.frequencyHz[core.from], sweep.frequencyHz[core.to - 1]];
  const arc =
    fitted && level(fitted(lowHz)) * level(fitted(highHz)) < 0 ? fitted : chord(sweep, core.from, core.to - 1);
  const startsAbove = level(arc(lowHz)) > 0;
  const isAsAtStart = (atHz: number): boolean => level(arc(atHz)) > 0 === startsAbove;
  return { frequencyHz: bisect(lowHz, highHz, isAsAtStart, SEARCH_STEPS), arc };
}

/** Where the arc comes nearest to a perfect match. */
export function nearestApproachHz(arc: Arc, lowHz: number, highHz: number): number {
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const thirdHz = (highHz - lowHz) / 3;
    if (abs(arc(lowHz + thirdHz)) < abs(arc(highHz - thirdHz))) highHz -= thirdHz;
    else lowHz += thirdHz;
  }
  return (lowHz + highHz) / 2;
}

/** dΓ/df */
export function slopeOf(arc: Arc, frequencyHz: number): Complex {
  const stepHz = frequencyHz * 1e-7;
  return scale(sub(arc(frequencyHz + stepHz), arc(frequencyHz - stepHz)), 1 / (2 * stepHz));
}

/** Q = f·|dZ/df|/2R = f·|dΓ/df|/(1 − ρ²): ωL/R for a series circuit, whatever the reference impedance. */
export function qOf(arc: Arc, frequencyHz: number): number {
  return (frequencyHz * abs(slopeOf(arc, frequencyHz))) / Math.max(0, 1 - absSquared(arc(frequencyHz)));
}
