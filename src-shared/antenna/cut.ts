import type { Exponent } from "./antennas";
import type { TunedPoint } from "./reading";

/** Lengths are of all the wire that is trimmed. A change that shortens it is negative. */
export interface Cut {
  readonly lengthM: number;
  /** The best estimate of the right length, which lies within `uncertaintyM` of it. */
  readonly newLengthM: number;
  readonly uncertaintyM: number;
  /** The change to make now. It leaves the wire too long rather than too short. */
  readonly firstStepM: number;
}

/** A first cut takes no more than this share of the estimate, however sure that seems. */
const BOLDEST_SHARE = { guessed: 0.8, learned: 0.9 };

/** A first addition is no more than this many times the estimate. */
const MOST_SPARE = 2;

/** L′ = L·(f′/f)^(1/k), for the likely k and for the worst that k and the reading may be. */
export function cutFor(lengthM: number, reading: TunedPoint, targetHz: number, k: Exponent, learned: boolean): Cut {
  const shift = Math.log(targetHz / reading.frequencyHz);
  const changeFor = (exponent: number, error = 0): number => lengthM * Math.expm1((shift + error) / exponent);
  const changeM = changeFor(k.likely);
  const extremes = [k.weakest, k.strongest].flatMap((exponent) =>
    [-reading.error, reading.error].map((error) => changeFor(exponent, error)),
  );
  const longestM = Math.max(...extremes);
  const boldestM = changeM * (learned ? BOLDEST_SHARE.learned : BOLDEST_SHARE.guessed);
  return {
    lengthM,
    newLengthM: lengthM + changeM,
    uncertaintyM: Math.max(...extremes.map((extremeM) => Math.abs(extremeM - changeM))),
    firstStepM: changeM < 0 ? Math.min(0, Math.max(longestM, boldestM)) : Math.min(longestM, MOST_SPARE * changeM),
  };
}
