import type { ComplexColumn, Stretch } from "#shared/rf/sweep";
import type { Driver, Pass, PassLimits } from "../driver";
import { retrying } from "../retry";

/** Where a pass lies on a grid. The analyzer takes `stride` steps for each of the grid's. */
interface Placement extends Stretch {
  readonly stride: number;
}

/** A pass on the points of a grid from `from` on. */
export interface PlacedPass extends Pass {
  readonly from: number;
}

/** Passes shrink on a link that keeps garbling, but not below this. */
const SHORT_PASS = 12;

/** One sound pass that has the first of the wanted points, and an even share of the rest. */
export function takePass(
  driver: Driver,
  grid: Float64Array,
  wanted: Stretch,
  signal: AbortSignal,
): Promise<PlacedPass> {
  return retrying(driver.conversation, async (tryNumber) => {
    signal.throwIfAborted();
    const limits = driver.passPoints;
    const left = wanted.to - wanted.from;
    const share = Math.ceil(left / Math.ceil(left / limits.most));
    const points = tryNumber > 2 ? Math.min(share, Math.max(SHORT_PASS, share >> (tryNumber - 2))) : share;
    const { from, to, stride } = place(wanted.from, points, grid.length, limits);
    const segment = { startHz: grid[from], stopHz: grid[to - 1], points: (to - from - 1) * stride + 1 };
    return { from, ...thinned(await driver.measure(segment, signal), stride) };
  });
}

/** Some analyzers take no fewer than 101 points. A pass then reaches back, or measures between the grid's points. */
export function place(first: number, points: number, gridLength: number, { fewest, most }: PassLimits): Placement {
  for (let stride = 1; ; stride++) {
    const shortest = Math.ceil((fewest - 1) / stride) + 1;
    const longest = Math.min(gridLength, Math.floor((most - 1) / stride) + 1);
    if (shortest > longest) continue;
    const length = Math.min(longest, Math.max(shortest, points));
    const from = Math.min(first, gridLength - length);
    return { from, to: from + length, stride };
  }
}

function thinned(pass: Pass, stride: number): Pass {
  if (stride === 1) return pass;
  const thin = (column: Float64Array): Float64Array => column.filter((_, i) => i % stride === 0);
  return {
    frequencyHz: thin(pass.frequencyHz),
    channels: pass.channels.map(({ re, im }): ComplexColumn => ({ re: thin(re), im: thin(im) })),
    doubtful: pass.doubtful.filter((i) => i % stride === 0).map((i) => i / stride),
  };
}
