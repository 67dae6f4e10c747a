import type { Curve } from "../rf/sweep";
import { greatest, max, min } from "d3-array";
import { formatRange } from "../rf/format";
import { covers, sameGrid } from "../rf/grid";
import { usualStepHz } from "../rf/phase";
import { Problem } from "../rf/problem";
import { rangeOf } from "../rf/sweep";
import type { Standards } from "./calibration";
import { resampled } from "./resample";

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
