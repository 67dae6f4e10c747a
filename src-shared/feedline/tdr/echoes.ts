import type { Peak } from "./peaks";

/** A wave's arrival: its true round trip, before any folding, and its size. */
type Arrival = Pick<Peak, "timeS" | "size">;

/** Several paths may arrive together, and each reflector's size changes over the sweep. */
const ALLOWANCE = 5;

/**
 * The peaks that are reflections in their own right, nearest first. A wave on its way back bounces off a nearer
 * reflector c, goes out to b again, and arrives t(b) − t(c) later, weaker by about size(b)·size(c): such a peak is a
 * later echo. It may have folded over the range, and it breeds echoes of its own.
 */
export function firstReflections(strongestFirst: readonly Peak[], rangeS: number): Peak[] {
  const reflections: Peak[] = [];
  const arrivals: Arrival[] = [];
  for (const peak of strongestFirst) {
    const echo = echoAt(peak, arrivals, reflections, rangeS);
    arrivals.push(echo ?? peak);
    if (!echo) reflections.push(peak);
  }
  // A weak reflector between two strong ones can breed an echo that is stronger than itself.
  return reflections
    .filter((peak) => {
      const others = reflections.filter((other) => other !== peak);
      return !echoAt(peak, others, others, rangeS);
    })
    .sort((a, b) => a.timeS - b.timeS);
}

function echoAt(
  peak: Peak,
  arrivals: readonly Arrival[],
  reflections: readonly Peak[],
  rangeS: number,
): Arrival | undefined {
  for (const near of reflections) {
    for (const far of reflections) {
      if (far.timeS <= near.timeS) continue;
      const share = ALLOWANCE * bounceShare(near, far);
      for (const arrival of arrivals) {
        if (arrival.timeS <= near.timeS || peak.size > share * arrival.size) continue;
        const timeS = arrival.timeS + far.timeS - near.timeS;
        const missS = timeS - peak.timeS - rangeS * Math.round((timeS - peak.timeS) / rangeS);
        // A dent delays what passes it, and not what it reflects.
        if (Math.abs(missS) < 2 * peak.cellS) return { timeS, size: peak.size };
      }
    }
  }
  return undefined;
}

/** What is left of a wave after one more trip between the two. The loss up to the nearer one is not paid again. */
function bounceShare(near: Peak, far: Peak): number {
  const tilt = Math.min(0, near.tilt, (far.tilt * near.timeS) / far.timeS);
  const bounce = Math.min(1, near.size * Math.exp(-2 * tilt));
  return (far.size * bounce) / Math.max(0.02, (near.size / bounce) * (1 - bounce ** 2));
}
