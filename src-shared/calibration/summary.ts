import type { AnalyzerInfo } from "../rf/analyzer";
import { stretchesOf } from "../rf/grid";
import { type FrequencyRange, contains } from "../rf/sweep";
import type { Calibration } from "./calibration";

/** What a list shows of a calibration. */
export interface CalibrationSummary extends Pick<Calibration, "name" | "analyzer" | "takenAt" | "simulated" | "kit"> {
  readonly ranges: readonly FrequencyRange[];
  readonly points: number;
  readonly hasThrough: boolean;
}

export function calibrationSummaryOf({
  name,
  analyzer,
  takenAt,
  simulated,
  kit,
  readings,
}: Calibration): CalibrationSummary {
  const grid = readings.load.frequencyHz;
  const ranges = stretchesOf(grid).map(({ from, to }) => ({ startHz: grid[from], stopHz: grid[to - 1] }));
  return {
    name,
    analyzer,
    takenAt,
    simulated,
    kit,
    ranges,
    points: grid.length,
    hasThrough: readings.through !== undefined,
  };
}

/** Whether it was made with this model of analyzer, over all that is being swept. */
export function suits(
  summary: CalibrationSummary,
  analyzer: AnalyzerInfo,
  simulated: boolean,
  swept: readonly FrequencyRange[],
): boolean {
  const isCovered = ({ startHz, stopHz }: FrequencyRange): boolean =>
    summary.ranges.some((range) => contains(range, startHz) && contains(range, stopHz));
  return summary.analyzer === analyzer.model && (summary.simulated ?? false) === simulated && swept.every(isCovered);
}
