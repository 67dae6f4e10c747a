import { arcAround, chanceSigmas, crossingWithin, isSpike, localNoise, qOf } from "./arc";
import { stretchesOf } from "./grid";
import { impedanceOf } from "./reflection";
import { type Stretch, type Sweep, rhoAt } from "./sweep";

/** A frequency where X = 0. */
export interface Resonance {
  readonly frequencyHz: number;
  readonly resistanceOhms: number;
  /** X rises through a series resonance and falls through a parallel one. */
  readonly kind: "series" | "parallel";
  readonly q: number;
}

/** Below SWR 1.04 the sign of X is that of the calibration's residue, as with any dummy load. */
const NEAR_PERFECT_RHO = 0.02;

/** Rounding alone gives a computed open, short or resistor this much of Im Γ. */
const ROUNDING = 1e-6;

export function findResonances(sweep: Sweep): Resonance[] {
  return stretchesOf(sweep.frequencyHz).flatMap((stretch) => {
    const noiseAt = localNoise(sweep, stretch);
    return signChanges(sweep, stretch, noiseAt).map((core, i, cores): Resonance => {
      const limits = { from: cores[i - 1]?.from ?? stretch.from, to: cores[i + 1]?.to ?? stretch.to };
      const fitted = arcAround(sweep, core, limits, noiseAt(core.from));
      const { frequencyHz, arc } = crossingWithin(sweep, core, fitted, (reflection) => reflection.im);
      return {
        frequencyHz,
        resistanceOhms: impedanceOf(arc(frequencyHz), sweep.referenceOhms).re,
        kind: sweep.im[core.from] < 0 ? "series" : "parallel",
        q: qOf(arc, frequencyHz),
      };
    });
  });
}

/** X has the sign of Im Γ. Each change runs from the last point clearly on one side to the first on the other. */
function signChanges(sweep: Sweep, stretch: Stretch, noiseAt: (index: number) => number): Stretch[] {
  const { im } = sweep;
  const sigmas = chanceSigmas(stretch);
  const changes: Stretch[] = [];
  let lastClear = -1;
  for (let i = stretch.from; i < stretch.to; i++) {
    const margin = sigmas * noiseAt(i) + ROUNDING;
    if (Math.abs(im[i]) <= margin || rhoAt(sweep, i) < NEAR_PERFECT_RHO) continue;
    if (lastClear < 0 || im[i] * im[lastClear] < 0) {
      if (i + 1 < stretch.to && im[i + 1] * im[i] <= 0 && isSpike(sweep, i)) continue;
      if (lastClear >= 0) changes.push({ from: lastClear, to: i + 1 });
    }
    lastClear = i;
  }
  return changes;
}
