import { median, range } from "d3-array";
import { stretchWithin } from "../../rf/grid";
import { Problem } from "../../rf/problem";
import { returnLossDb } from "../../rf/reflection";
import { type Sweep, rangeOf, rhoAt } from "../../rf/sweep";
import { type LossPoint, curveThrough, equalParts } from "./loss-points";
import { type CableMeasurement, type Known, sizeOf } from "./measurement";

/** A line's loss only grows with frequency. What falls to this share, and by this much more, is an antenna's hump. */
const FALL = { share: 0.6, db: 0.2 };
/** What seems to lose more at the sweep's very start is a load. */
const MOST_FIRST_DB = 12;

/** A = RL/2, for magnitudes that show no ripple. */
export function measureFromReturnLoss(sweep: Sweep, known: Known): CableMeasurement {
  const points = equalParts(sweep).flatMap((part): LossPoint[] => {
    const { from, to } = stretchWithin(sweep.frequencyHz, part);
    const rho = median(range(from, to), (i) => rhoAt(sweep, i));
    const frequencyHz = (sweep.frequencyHz[from] + sweep.frequencyHz[to - 1]) / 2;
    return rho ? [{ frequencyHz, lossDb: Math.max(0, returnLossDb(rho) / 2) }] : [];
  });
  const falls = points.some(({ lossDb }, i) =>
    points.slice(i).some((later) => later.lossDb < FALL.share * lossDb - FALL.db),
  );
  if (points.length === 0 || falls || points[0].lossDb > MOST_FIRST_DB) {
    throw new Problem(
      "not-a-line",
      "This is not the sweep of an open or shorted cable: it looks like an antenna or another load. Disconnect the far end.",
    );
  }
  return {
    method: "return-loss",
    trust: "The magnitudes show no ripple, so the length cannot be found. The loss holds only if the cable is 50 Ω.",
    ...sizeOf(undefined, known),
    loss: curveThrough(points, rangeOf(sweep)),
    findings: [],
    warnings: [],
  };
}
