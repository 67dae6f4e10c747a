import { bisectLeft, bisectRight, range } from "d3-array";
import { type Complex, ONE, abs, absSquared, add, div, log, mul, scale, sqrt, sub } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { impedanceOf } from "../../rf/reflection";
import { pointAt } from "../../rf/sweep";
import type { LineConstants } from "../line";
import { type CableModel, echoOf, inLine, lineAt, mismatchOf, sensitivity } from "./model";
import type { EndReadings } from "./readings";

/** What one point says by itself, beside what the model says there. */
interface Residual {
  readonly expected: LineConstants;
  readonly z0: Complex;
  /** Of γl from the model's. */
  readonly propagation: Complex;
  /** The noise on Γ, squared, over that on `propagation`. */
  readonly weight: number;
}

/** The points within this share of a frequency count as near it. */
const NEARBY = 0.1;
const FEWEST_NEARBY = 3;
const MOST_NEARBY = 60;
/** |1 − echo²|⁴ some eight degrees off a quarter wave, where a point's own Z0 counts for half. */
const HALF_TELLING = 0.005;
/** No flaw takes an echo down to this share of the model's, and this much less. */
const FADED = { share: 0.75, less: 0.1 };

/** Z0 = √(Zopen·Zshort) and e^(−2γl) = (Zopen − Z0)/(Zopen + Z0), which is tanh γl = √(Zshort/Zopen) rearranged. */
export function residualAt({ frequencyHz, ends }: EndReadings, model: CableModel, index: number): Residual {
  const expected = lineAt(model, frequencyHz[index]);
  const first = pointAt(ends[0], index);
  const last = pointAt(ends[ends.length - 1], index);
  const z0 =
    ends.length === 1 ? expected.z0 : sqrt(mul(impedanceOf(first, SYSTEM_OHMS), impedanceOf(last, SYSTEM_OHMS)));
  const echo = scale(inLine(first, mismatchOf(z0)), ends[0].sign);
  const expectedEcho = echoOf(expected, model.swapped);
  const mismatch = mismatchOf(expected.z0);
  const variance = (1 / sensitivity(first, mismatch) + 1 / sensitivity(last, mismatch)) / (2 * ends.length);
  return {
    expected,
    z0,
    propagation: scale(log(div(echo, expectedEcho)), -0.5),
    weight: (4 * absSquared(expectedEcho)) / variance,
  };
}

/** At each quarter wave, open and short say next to nothing about Z0, and the model has to. */
export function smoothedZ0({ expected, z0 }: Residual): Complex {
  const echo = echoOf(expected, false);
  const telling = absSquared(sub(ONE, mul(echo, echo))) ** 2;
  return add(expected.z0, scale(sub(z0, expected.z0), telling / (telling + HALF_TELLING)));
}

/** The weighted median of the loss that nearby points add to the model's, as far as it stands out of the noise. */
export function excessNepersNear(readings: EndReadings, model: CableModel, noise: number, frequencyHz: number): number {
  const grid = readings.frequencyHz;
  // One end's loss ripples with every flaw of the line, so it is taken over a whole turn of the echo.
  const turnHz = readings.ends.length === 1 ? (Math.PI * model.middleHz) / model.radians : 0;
  const reachHz = Math.max(NEARBY * frequencyHz, Math.min(turnHz / 2, frequencyHz));
  const centre = bisectLeft(grid, frequencyHz);
  const from = Math.max(0, Math.min(bisectLeft(grid, frequencyHz - reachHz), centre - FEWEST_NEARBY));
  const to = Math.min(grid.length, Math.max(bisectRight(grid, frequencyHz + reachHz), centre + FEWEST_NEARBY + 1));
  const nearby = range(from, to, Math.max(1, (to - from) / MOST_NEARBY))
    .map((i) => residualAt(readings, model, Math.min(to - 1, Math.floor(i))))
    .filter(({ propagation, weight }) => Number.isFinite(propagation.re + weight))
    .sort((a, b) => a.propagation.re - b.propagation.re);

  const total = nearby.reduce((sum, { weight }) => sum + weight, 0);
  let below = 0;
  const excess = nearby.find(({ weight }) => (below += weight) >= total / 2)?.propagation.re ?? 0;
  const chance = (4 * noise) / Math.sqrt(total);
  return Math.abs(excess) > chance ? excess * (1 - (chance / excess) ** 4) : 0;
}

/** Whether the echo fades at some frequency and then returns, as it does where an antenna radiates. */
export function hasDip({ frequencyHz, ends }: EndReadings, model: CableModel): boolean {
  const fades = (i: number): boolean => {
    const line = lineAt(model, frequencyHz[i]);
    const expected = abs(echoOf(line, false));
    return ends.some((end) => abs(inLine(pointAt(end, i), mismatchOf(line.z0))) < FADED.share * expected - FADED.less);
  };
  // One point alone may be a glitch.
  return frequencyHz.some((_, i) => i > 0 && fades(i) && fades(i - 1));
}

/** What leaves more than this share unexplained is no line at all. */
export const NO_LINE = 0.4;

/** The share of the echo that the model does not explain. */
export function unexplainedShare({ frequencyHz, ends }: EndReadings, model: CableModel): number {
  let [unexplained, explained] = [0, 0];
  frequencyHz.forEach((atHz, i) => {
    const line = lineAt(model, atHz);
    const echo = echoOf(line, model.swapped);
    for (const end of ends) {
      // Weighted by the echo, so that the drowned part of a long cable's sweep has no say.
      unexplained += abs(echo) * abs(sub(inLine(pointAt(end, i), mismatchOf(line.z0)), scale(echo, end.sign)));
      explained += absSquared(echo);
    }
  });
  return unexplained / explained;
}
