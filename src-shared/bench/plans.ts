import type { AnalyzerInfo } from "../rf/analyzer";
import { type Band, HF, bandAt, surroundings } from "../rf/bands";
import { type SweepPlan, spanOf } from "../rf/plan";
import type { FrequencyRange } from "../rf/sweep";

// From what the operator chooses to what an analyzer can sweep.

/** A sweep that is no more than this many times as wide as a band's surroundings is a sweep of that band. */
const WIDEST_FOR_A_BAND = 1.5;

/** From where a cable's measurement starts to above the surroundings of 70 cm. */
const CALIBRATED: FrequencyRange = { startHz: 1e6, stopHz: 480e6 };

/** The step is fine enough to interpolate standards at the far end of 50 m of coax. */
const CALIBRATION_POINTS = { fewest: 201, most: 1601, stepHz: 600e3 };

/** The parts of these ranges that lie within `limit`. */
export function clipped(ranges: readonly FrequencyRange[], limit: FrequencyRange | undefined): FrequencyRange[] {
  return ranges
    .map(({ startHz, stopHz }) => ({
      startHz: Math.max(startHz, limit?.startHz ?? 0),
      stopHz: Math.min(stopHz, limit?.stopHz ?? Infinity),
    }))
    .filter(({ startHz, stopHz }) => startHz < stopHz);
}

/** The surroundings of bands in rising order, joined where they touch. */
export function rangesFor(bands: readonly FrequencyRange[]): FrequencyRange[] {
  const ranges: FrequencyRange[] = [];
  for (const next of bands.map(surroundings).sort((a, b) => a.startHz - b.startHz)) {
    const last = (next.startHz <= (ranges.at(-1)?.stopHz ?? 0) && ranges.pop()) || next;
    ranges.push({ startHz: last.startHz, stopHz: Math.max(last.stopHz, next.stopHz) });
  }
  return ranges;
}

/** The bands that these ranges are there for: the reverse of `rangesFor`. */
export function bandsFor(ranges: readonly FrequencyRange[], bands: readonly Band[]): Band[] {
  const widthOf = ({ startHz, stopHz }: FrequencyRange): number => stopHz - startHz;
  return ranges.flatMap((range) => {
    const inside = withoutBystanders(
      bands.filter((band) => band.startHz >= range.startHz && band.stopHz <= range.stopHz),
      range,
    );
    const [around, ...apart] = rangesFor(inside);
    return around && apart.length === 0 && widthOf(range) <= WIDEST_FOR_A_BAND * widthOf(around) ? inside : [];
  });
}

/** Leaves out a band that `range` holds only for the sake of another, as the margin of 10 m holds CB. */
function withoutBystanders(bands: readonly Band[], range: FrequencyRange): Band[] {
  const all = bands.map((band) => ({ band, ...surroundings(band) }));
  // A band that was chosen has its whole margin, unless the analyzer's range has cut that off.
  const [isStartWhole, isStopWhole] = (["startHz", "stopHz"] as const).map((edge) =>
    all.some((around) => around[edge] === range[edge]),
  );
  const fitting = all.filter(
    ({ startHz, stopHz }) => (!isStartWhole || startHz >= range.startHz) && (!isStopWhole || stopHz <= range.stopHz),
  );
  return fitting
    .filter(({ startHz, stopHz }) => !fitting.some((other) => other.startHz < startHz && other.stopHz >= stopHz))
    .map(({ band }) => band);
}

/** Even steps over several bands are too coarse for a narrow dip, so such a sweep refines. One band is swept evenly. */
export function withRanges(plan: SweepPlan, ranges: readonly FrequencyRange[], bands: readonly Band[]): SweepPlan {
  const { refine: _refine, logarithmic: _logarithmic, ...even } = { ...plan, ranges };
  const { startHz, stopHz } = spanOf(even);
  const count = bandsFor(ranges, bands).length;
  const isSeveral = ranges.length > 1 || count > 1 || (count === 0 && stopHz > 2 * startHz);
  return isSeveral ? { ...plan, ranges, refine: true } : even;
}

/** One calibration for every common band and for what is being swept, so that the next band needs no other. */
export function calibrationPlan(swept: SweepPlan, limit?: FrequencyRange): SweepPlan {
  const { startHz, stopHz } = spanOf(swept);
  const wanted = { startHz: Math.min(startHz, CALIBRATED.startHz), stopHz: Math.max(stopHz, CALIBRATED.stopHz) };
  const [range = wanted] = clipped([wanted], limit);
  const { fewest, most, stepHz } = CALIBRATION_POINTS;
  const points = 100 * Math.ceil((range.stopHz - range.startHz) / stepHz / 100) + 1;
  const { averages, transmission, bandwidthHz } = swept;
  return { ranges: [range], points: Math.max(fewest, Math.min(most, points)), averages, transmission, bandwidthHz };
}

/** A plan from another day or another analyzer, cut down to what this one can do. */
export function planWithin(plan: SweepPlan, analyzer: AnalyzerInfo): SweepPlan {
  const choices = [plan.ranges, [HF], [analyzer.range]].map((ranges) => clipped(ranges, analyzer.range));
  const within = {
    ...plan,
    ranges: choices.find((ranges) => ranges.length > 0) ?? plan.ranges,
    transmission: plan.transmission && analyzer.transmission,
    bandwidthHz: analyzer.bandwidthsHz.find((offered) => offered === plan.bandwidthHz),
  };
  return JSON.stringify(within) === JSON.stringify(plan) ? plan : within;
}

/** What to sweep for these targets: the surroundings of each one's band. */
export function rangesAround(targetsHz: readonly number[], bands: readonly Band[]): FrequencyRange[] {
  return rangesFor(targetsHz.toSorted((a, b) => a - b).map((hz) => bandAt(bands, hz) ?? { startHz: hz, stopHz: hz }));
}
