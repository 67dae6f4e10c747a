import { type Region, bandsOf, findBand, surroundings } from "#shared/rf/bands";
import { formatFrequency, formatRange } from "#shared/rf/format";
import { type SweepPlan, checkPlan } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { type FrequencyRange, contains } from "#shared/rf/sweep";

export interface PlanOptions {
  readonly start?: number;
  readonly stop?: number;
  readonly band: readonly string[];
  readonly region: Region;
  readonly points: number;
  readonly average: number;
  readonly s21?: boolean;
  readonly bandwidth?: number;
  readonly at: readonly number[];
}

export function planOf(options: PlanOptions): SweepPlan {
  const { points, average: averages, s21: transmission = false, bandwidth: bandwidthHz } = options;
  const plan = { ranges: rangesOf(options), points, averages, transmission, bandwidthHz };
  checkPlan(plan);
  const strayHz = options.at.find((atHz) => !plan.ranges.some((range) => contains(range, atHz)));
  if (strayHz === undefined) return plan;
  const swept = plan.ranges.map(formatRange).join(", ");
  throw new Problem("bad-range", `--at ${formatFrequency(strayHz)} is outside the sweep, which covers ${swept}.`);
}

/** A band's edges may miss the dip of an antenna that is still to be trimmed. */
export function adviceToWiden({ ranges }: SweepPlan, bestHz: number | undefined, { band }: PlanOptions): string[] {
  const [range] = ranges;
  if (band.length === 0 || ranges.length > 1 || (bestHz !== range.startHz && bestHz !== range.stopHz)) return [];
  const { startHz, stopHz } = surroundings(range);
  return [
    "",
    `The SWR is least at the band's edge. To look beyond it: --start ${startHz / 1e6}M --stop ${stopHz / 1e6}M`,
  ];
}

function rangesOf({ start, stop, band, region }: PlanOptions): FrequencyRange[] {
  if (band.length === 0 && start !== undefined && stop !== undefined) return [{ startHz: start, stopHz: stop }];
  if (band.length === 0 || start !== undefined || stop !== undefined) {
    throw new Problem("bad-range", "Say what to sweep: either --start and --stop, or --band.");
  }
  const bands = bandsOf(region);
  const chosen = band.flatMap((names) => names.split(",")).map((name) => findBand(bands, name));
  return bands.filter((candidate) => chosen.includes(candidate));
}
