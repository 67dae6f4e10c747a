import { abs } from "../rf/complex";
import { wavelengthM } from "../rf/constants";
import { formatFrequency, formatRange, formatSwr } from "../rf/format";
import { figuresAt, interpolate } from "../rf/interpolate";
import { Problem } from "../rf/problem";
import { rhoOfSwr, swrOf } from "../rf/reflection";
import { nearestTo, summarize } from "../rf/summary";
import { type Sweep, rangeOf } from "../rf/sweep";
import type { Advice, Question } from "./advice";
import { type FallingEdge, widened } from "./beyond";
import { TRIM_REACH, apart, rhoRange, runAround } from "./neighbourhood";
import type { TunedPoint } from "./reading";

/** Any radio is content with this. */
const GOOD_SWR = 1.5;

/** A resonant wire passes this SWR somewhere within such a ratio of frequencies, even behind a fair cable. */
const BROADBAND = { swr: 4, ratio: 3 };

/** A full-wave loop has a Q of about 10, and one with a tuning capacitor 100 or more. */
const MAGNETIC_LOOP = { leastQ: 50, mostWavelengths: 0.4 };

const NOTHING_MORE = { remarks: [], warnings: [] };

export function goodEnoughRemark({ sweep, targetHz }: Question): string[] {
  const { swr } = figuresAt(sweep, targetHz);
  return swr < GOOD_SWR ? [`The SWR at the target is ${formatSwr(swr)} already: good enough to leave as it is.`] : [];
}

export function beyondEdge(question: Question, { side, frequencyHz }: FallingEdge): Advice {
  return {
    verdict: "widen-sweep",
    finding: `The resonance is ${side} ${formatFrequency(frequencyHz)}, outside the sweep.`,
    action: `The antenna is too ${side === "below" ? "long" : "short"} for this band.`,
    detail: "Widen the sweep to see by how much.",
    remarks: goodEnoughRemark(question),
    warnings: [],
    widerRange: widened(question.sweep, question.targetHz, side),
  };
}

export function nothingNear(question: Question): Advice {
  const { sweep, targetHz } = question;
  if (figuresAt(sweep, targetHz).swr === Infinity) {
    throw new Problem("no-resistance", "No advice: R reads zero or less at the target. Calibrate, and measure again.");
  }
  const { startHz, stopHz } = rangeOf(runAround(sweep, targetHz));
  if (startHz > targetHz / TRIM_REACH || stopHz < targetHz * TRIM_REACH) {
    return {
      verdict: "widen-sweep",
      finding: "No resonance shows near the target.",
      action: "Widen the sweep.",
      detail: "If the SWR stays flat, the feed is open or shorted, or ends in a dummy load.",
      remarks: goodEnoughRemark(question),
      warnings: [],
      widerRange: widened(sweep, targetHz),
    };
  }
  const nearest = nearestTo(summarize(sweep).dips, targetHz);
  const elsewhere = nearest ? `: the nearest dip is at ${formatFrequency(nearest.frequencyHz)}` : "";
  return {
    verdict: "do-not-cut",
    finding: `Nothing resonates near ${formatFrequency(targetHz)}${elsewhere}.`,
    action: "Trimming will not reach it.",
    detail: "Use a tuner, or a wire cut for this band.",
    ...NOTHING_MORE,
  };
}

export function broadband({ sweep, targetHz, job }: Question): Advice | undefined {
  const run = runAround(sweep, targetHz);
  const range = rangeOf(run);
  if (range.stopHz < BROADBAND.ratio * range.startHz) return undefined;
  const worstSwr = swrOf(rhoRange(run).highest);
  // The loss in an end-fed's transformer flattens it too, but its dips are still the wire's.
  if (worstSwr > BROADBAND.swr || (job.antenna === "end-fed" && summarize(sweep).dips.length > 0)) return undefined;
  return {
    verdict: "do-not-cut",
    finding: `The SWR stays within ${formatSwr(worstSwr)} from ${formatRange(range)}, as no resonant wire does.`,
    action: "Cutting will not help.",
    detail: "This is a broadband antenna, a dummy load or a very lossy cable. A tuner takes care of what is left.",
    ...NOTHING_MORE,
  };
}

export function magneticLoop({ sweep, targetHz, job }: Question, reading: TunedPoint): Advice | undefined {
  if (job.antenna !== "loop") return undefined;
  const isSmall = (job.lengthM ?? Infinity) < MAGNETIC_LOOP.mostWavelengths * wavelengthM(reading.frequencyHz);
  if (!isSmall && !(sharpnessOf(sweep, reading) > MAGNETIC_LOOP.leastQ)) return undefined;
  const isOnTarget = apart(targetHz, reading.frequencyHz) < reading.error;
  const turn = `Turn its capacitor to ${reading.frequencyHz < targetHz ? "less" : "more"} capacitance.`;
  return {
    verdict: "do-not-cut",
    finding: `Tuned to ${formatFrequency(reading.frequencyHz)}, and it looks like a magnetic loop.`,
    action: isOnTarget ? "It is on target." : turn,
    detail: "Do not cut it. The size of the coupling loop sets the depth of the dip.",
    reading,
    ...NOTHING_MORE,
  };
}

/** About Q, but from the SWR alone, which a cable's delay cannot inflate: ρ²/(1 − ρ²) grows by (Q·Δf/f)² off the dip. */
function sharpnessOf(sweep: Sweep, { frequencyHz, swr }: TunedPoint): number {
  const offset = 0.005;
  const mismatch = (rho: number): number => rho ** 2 / Math.max(1e-6, 1 - rho ** 2);
  const [below, above] = [1 - offset, 1 + offset].map((ratio) =>
    mismatch(abs(interpolate(sweep.frequencyHz, sweep, frequencyHz * ratio))),
  );
  return Math.sqrt(((below + above) / 2 - mismatch(rhoOfSwr(swr))) / swr) / offset;
}
