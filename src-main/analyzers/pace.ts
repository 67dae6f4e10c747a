import type { PassLimits } from "./driver";
import { Garbled } from "./faults";
import { type Deadlines, REPLY_MS } from "./link";

/** A pass cannot be cancelled, so this is also how long stopping takes. */
const PASS_MS = 1500;

/** However slow the analyzer: a point needs neighbours to be judged by. */
const SHORTEST_PASS = 15;

/** A pass may take this many times as long as expected. */
const MARGIN = 4;

/** For the first, short pass of an analyzer that may be set to any bandwidth. */
const UNKNOWN_PACE_MS = 9000;

/** How long an analyzer takes for a point, which decides how long a pass is and how long to wait for it. */
export class Pace {
  constructor(private pointMs?: number) {}

  /** Narrows the limits to what the analyzer measures in the time of a pass. */
  narrowed({ fewest, most }: PassLimits): PassLimits {
    const inTime = this.pointMs === undefined ? 0 : Math.floor(PASS_MS / this.pointMs);
    return { fewest, most: Math.min(most, Math.max(fewest, SHORTEST_PASS, inTime)) };
  }

  /** Runs a pass with deadlines to suit, and learns from the time it takes. */
  async time<T>(points: number, pass: (deadlines: Deadlines) => Promise<T>): Promise<T> {
    const dueMs = this.pointMs === undefined ? undefined : points * this.pointMs;
    const firstMs = dueMs === undefined ? UNKNOWN_PACE_MS : REPLY_MS + MARGIN * dueMs;
    const beganMs = performance.now();
    try {
      const result = await pass({ dueMs, firstMs });
      this.learn(points, performance.now() - beganMs);
      return result;
    } catch (error) {
      // It may be slower than was thought, so the next pass is shorter. If it is not, that pass puts the pace right.
      const hasTimedOut = error instanceof Garbled && performance.now() - beganMs >= firstMs;
      if (hasTimedOut) this.pointMs = (MARGIN * PASS_MS) / points;
      throw error;
    }
  }

  /** A short pass is mostly overhead, so only a long one can show that the analyzer is slower. */
  private learn(points: number, tookMs: number): void {
    const pointMs = tookMs / points;
    if (this.pointMs === undefined || pointMs < this.pointMs || tookMs > 1.5 * PASS_MS) this.pointMs = pointMs;
  }
}
