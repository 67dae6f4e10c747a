import { least, range, sum } from "d3-array";
import { type Complex, abs, complex, isFiniteComplex, sub } from "#shared/rf/complex";
import { formatFrequency } from "#shared/rf/format";
import { type Stretch, pointAt } from "#shared/rf/sweep";
import type { Driver, Pass } from "../driver";
import { Garbled } from "../faults";
import { NEGLIGIBLE, lacksSign, medianOf, outliers } from "./outliers";
import { takePass } from "./passes";

/** One point's value in each channel. */
type PointValues = readonly Complex[];

const MOST_READINGS = 7;

/** Two readings agree if they differ by no more than this many times what their neighbours' do. */
const AGREEMENT_RATIO = 3;

/** Enough to show the noise beside a wrong point. */
const FEWEST_TO_COMPARE = 5;

/** Measuring this many sound points costs less than another command. */
const BRIDGED_GAP = 8;

/**
 * Measures each suspect point again until two readings of it agree, and puts one of those in the pass: a wrong point
 * does not repeat, a narrow resonance does. Nothing is smoothed. Gives the points that never settled.
 * Rejects with Garbled if a sign is missing all the same: that is the one fault that easily comes twice alike.
 */
export async function confirmSuspects(driver: Driver, pass: Pass, signal: AbortSignal): Promise<number[]> {
  const doubtful = new Set(pass.doubtful);
  const suspects = [...doubtful, ...pass.channels.flatMap(outliers)];
  const open = new Map(suspects.map((i) => [i, [readingAt(pass, i)]]));
  for (let count = 2; count <= MOST_READINGS && open.size > 0; count++) {
    for (const stretch of stretchesAround([...open.keys()], pass.frequencyHz.length)) {
      const again = await measureAgain(driver, pass, stretch, signal);
      const scatter = medianOf(Float64Array.from(again, ([i, reading]) => distance(reading, readingAt(pass, i))));
      const tolerance = Math.max(NEGLIGIBLE, AGREEMENT_RATIO * scatter);
      for (const [i, reading] of again) {
        const twin = twinOf(reading, open.get(i) ?? [], tolerance);
        open.get(i)?.push(reading);
        if (!twin) continue;
        put(pass, i, doubtful.has(i) ? reading : twin);
        open.delete(i);
      }
    }
  }
  for (const [i, readings] of open) put(pass, i, mostCentral(readings));
  if (suspects.length > 0) refuseLostSigns(pass);
  return [...open.keys()];
}

/** An earlier reading that agrees. A sign is easily lost twice, so each that has a minus more cancels one. */
function twinOf(reading: PointValues, earlier: readonly PointValues[], tolerance: number): PointValues | undefined {
  const unsigned = (values: PointValues): PointValues =>
    values.map(({ re, im }) => complex(Math.abs(re), Math.abs(im)));
  const total = (values: PointValues): number => sum(values, ({ re, im }) => re + im);
  const hasMinusMore = (other: PointValues): boolean =>
    distance(unsigned(other), unsigned(reading)) <= tolerance && total(other) < total(reading);
  const twins = earlier.filter((other) => distance(other, reading) <= tolerance);
  const rivals = earlier.filter((other) => !twins.includes(other) && hasMinusMore(other));
  return twins.length > rivals.length ? twins[0] : undefined;
}

function refuseLostSigns({ frequencyHz, channels }: Pass): void {
  for (const column of channels) {
    const index = outliers(column).find((i) => lacksSign(column, i));
    if (index !== undefined)
      throw new Garbled(`the point at ${formatFrequency(frequencyHz[index])} seems to have lost a sign`);
  }
}

function stretchesAround(points: number[], length: number): Stretch[] {
  const stretches: { from: number; to: number }[] = [];
  for (const point of points.sort((a, b) => a - b)) {
    const last = stretches.at(-1);
    const from = Math.max(0, Math.min(point, length - FEWEST_TO_COMPARE));
    const to = Math.min(length, from + FEWEST_TO_COMPARE);
    if (last && point < last.to + BRIDGED_GAP) last.to = to;
    else stretches.push({ from, to });
  }
  return stretches;
}

async function measureAgain(
  driver: Driver,
  pass: Pass,
  { from, to }: Stretch,
  signal: AbortSignal,
): Promise<Map<number, PointValues>> {
  driver.conversation.link.note(`Measuring ${pass.frequencyHz[from]} to ${pass.frequencyHz[to - 1]} Hz again`);
  const readings = new Map<number, PointValues>();
  while (from + readings.size < to) {
    const next = from + readings.size;
    const again = await takePass(driver, pass.frequencyHz, { from: next, to }, signal);
    const end = Math.min(to, again.from + again.frequencyHz.length);
    for (const i of range(next, end)) readings.set(i, readingAt(again, i - again.from));
  }
  return readings;
}

const readingAt = ({ channels }: Pass, index: number): PointValues => channels.map((column) => pointAt(column, index));

function put({ channels }: Pass, index: number, reading: PointValues): void {
  channels.forEach(({ re, im }, channel) => {
    re[index] = reading[channel].re;
    im[index] = reading[channel].im;
  });
}

/** Two readings without a value agree that there is none. */
function distance(a: PointValues, b: PointValues): number {
  const [hasA, hasB] = [a, b].map((reading) => reading.every(isFiniteComplex));
  if (!hasA || !hasB) return hasA === hasB ? 0 : Infinity;
  return Math.max(...a.map((value, channel) => abs(sub(value, b[channel]))));
}

function mostCentral(readings: readonly PointValues[]): PointValues {
  const valued = readings.filter((reading) => reading.every(isFiniteComplex));
  return least(valued, (a) => valued.reduce((sum, b) => sum + distance(a, b), 0)) ?? readings[0];
}
