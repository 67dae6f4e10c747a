import { bisectRight, greatest, max, min } from "d3-array";
import { mul, polar, sub } from "../rf/complex";
import { formatRange } from "../rf/format";
import { covers, gapFollows, nearestIndex, sameGrid } from "../rf/grid";
import { rotationOf, usualStepHz } from "../rf/phase";
import { Problem } from "../rf/problem";
import { type Curve, columnOf, pointAt, rangeOf } from "../rf/sweep";
import type { Standards } from "./calibration";
import { WaveFit, pointsAround } from "./wave-fit";

const STEADY = 0.8;

/**
 * Gives the fit for each of a rising series of frequencies. There is none at a measured point, which needs none,
 * nor beyond the ends or in a gap, where nothing is known.
 */
export function fitter(
  grid: Float64Array,
  radiansPerHz: number,
  breaksAfter = (index: number): boolean => gapFollows(grid, index),
): (frequencyHz: number) => WaveFit | undefined {
  let fitted: { below: number; fit: WaveFit } | undefined;
  return (frequencyHz) => {
    const below = bisectRight(grid, frequencyHz) - 1;
    if (below < 0 || below === grid.length - 1 || grid[below] === frequencyHz || gapFollows(grid, below))
      return undefined;
    if (fitted?.below !== below) {
      fitted = { below, fit: new WaveFit(grid, pointsAround(grid, below, breaksAfter), radiansPerHz) };
    }
    return fitted.fit.at(frequencyHz);
  };
}

/** The delay of the echo in a reading. Differences drop the analyzer's own leak, which may be the larger part. */
export function echoDelayS(reading: Curve): number {
  const frequencyHz = reading.frequencyHz.subarray(0, -1);
  const changes = columnOf(frequencyHz.length, (i) => sub(pointAt(reading, i + 1), pointAt(reading, i)));
  const { delayS, steadiness } = rotationOf({ frequencyHz, ...changes });
  return steadiness > STEADY ? delayS : 0;
}

/** A reading is a leak plus an echo. Turned back by half of the echo's delay, these are the two waves of a WaveFit. */
export function resampled(reading: Curve, onto: Float64Array): Curve {
  const grid = reading.frequencyHz;
  if (sameGrid(grid, onto)) return reading;
  const radiansPerHz = Math.PI * echoDelayS(reading);
  const waves = columnOf(grid.length, (i) => mul(pointAt(reading, i), polar(1, radiansPerHz * grid[i])));
  const fitAt = fitter(grid, radiansPerHz);
  const values = columnOf(onto.length, (i) => {
    const fit = fitAt(onto[i]);
    return fit
      ? mul(fit.read(waves), polar(1, -radiansPerHz * onto[i]))
      : pointAt(reading, nearestIndex(grid, onto[i]));
  });
  return { frequencyHz: onto, ...values };
}

export function namedReadings(readings: Partial<Standards>): [keyof Standards, Curve][] {
  const entries = Object.entries(readings) as [keyof Standards, Curve | undefined][];
  return entries.flatMap(([name, reading]) => (reading ? [[name, reading]] : []));
}

/** Brings all readings onto one grid. */
export function aligned<T extends Partial<Standards>>(readings: T): T {
  const named = namedReadings(readings);
  const grid = commonGrid(named.map(([, reading]) => reading.frequencyHz));
  if (grid.length === 0) {
    const ranges = named.map(([name, reading]) => `the ${name} ${formatRange(rangeOf(reading))}`).join(", ");
    throw new Problem("bad-standards", `The standards share no frequencies: ${ranges}. Measure all over one range.`);
  }
  return { ...readings, ...Object.fromEntries(named.map(([name, reading]) => [name, resampled(reading, grid)])) };
}

/** The coarsest grid, as far as all reach: only readings that are dense enough for it are interpolated. */
function commonGrid(grids: readonly Float64Array[]): Float64Array {
  if (grids.every((grid) => sameGrid(grid, grids[0]))) return grids[0];
  const startHz = max(grids, (grid) => grid[0]) ?? NaN;
  const stopHz = min(grids, (grid) => grid[grid.length - 1]) ?? NaN;
  const coarsest = greatest(grids, usualStepHz) ?? grids[0];
  const marginHz = usualStepHz(coarsest) / 3;
  const inner = coarsest.filter((hz) => hz > startHz + marginHz && hz < stopHz - marginHz);
  const candidates = Float64Array.from(new Set([startHz, ...inner, stopHz]));
  return candidates.filter((hz) => grids.every((grid) => covers(grid, hz)));
}
