import { greatest, mean, range } from "d3-array";
import { SPEED_OF_LIGHT } from "../../rf/constants";
import { formatFrequency } from "../../rf/format";
import { Problem } from "../../rf/problem";
import { type Sweep, rhoAt } from "../../rf/sweep";
import { USUAL_VELOCITY_FACTOR } from "../plausible";
import { type Peak, peaksOf } from "../tdr/peaks";
import { responseOf } from "../tdr/response";

interface Ripple {
  readonly periodHz: number;
  /** One way: 1/(2·period). */
  readonly delayS: number;
}

/** In ρ². Less than this is no more than a calibration leaves. */
const LEAST_RIPPLE = 5e-4;
/** Of the deepest ripple: what is shallower may be a beat between two others. */
const LEAST_SHARE = 0.1;
const MOST_OVERTONES = 9;

/** The quickest ripple of |Γ| comes from the far end, and each slower one from a fault. */
export function ripplesOf(sweep: Sweep, lengthM?: number): { end?: Ripple; faults: Ripple[] } {
  const squares = sweep.re.map((_, i) => rhoAt(sweep, i) ** 2);
  const level = mean(squares) ?? 0;
  const spectrum = { ...sweep, re: squares.map((value) => value - level), im: new Float64Array(squares.length) };
  const response = responseOf(spectrum, "kaiser");
  // Without phase, the second half of the range mirrors the first.
  const rangeS = response.rangeS / 2;
  if (lengthM !== undefined && (2 * lengthM) / (USUAL_VELOCITY_FACTOR * SPEED_OF_LIGHT) > rangeS) {
    throw new Problem(
      "aliased",
      `The step of ${formatFrequency(1 / response.rangeS)} is too coarse to show the ripple of a cable this long. Sweep more points.`,
    );
  }

  // The first cells hold the slow fall that loss gives.
  const all = peaksOf(response).filter(({ timeS, cellS }) => timeS > 2 * cellS && timeS < rangeS);
  const peaks = all.filter((peak) => peak.size > Math.max(LEAST_RIPPLE, LEAST_SHARE * all[0].size));
  const fundamentals = peaks.filter(
    (peak, i) => !peaks.slice(0, i).some((stronger) => isHarmonic(peak, stronger, response.rangeS)),
  );
  const end = greatest(fundamentals, ({ timeS }) => timeS);
  if (!end) return { faults: [] };

  // A fault beats with both ends, and its two ripples add up to the whole length.
  const slower = fundamentals.filter((peak) => peak !== end).sort((a, b) => a.timeS - b.timeS);
  const faults = slower.filter(
    (peak, i) => !slower.slice(0, i).some((twin) => Math.abs(twin.timeS + peak.timeS - end.timeS) < peak.cellS),
  );
  return { end: rippleOf(end), faults: faults.map(rippleOf) };
}

/** A deep ripple is no sine wave, and its overtones may fold over the range. */
function isHarmonic(peak: Peak, of: Peak, rangeS: number): boolean {
  return range(2, MOST_OVERTONES + 2).some((order) => {
    const timeS = order * of.timeS;
    return Math.abs(Math.abs(timeS - rangeS * Math.round(timeS / rangeS)) - peak.timeS) < peak.cellS / 2;
  });
}

function rippleOf({ timeS }: Peak): Ripple {
  return { periodHz: 1 / timeS, delayS: timeS / 2 };
}
