import type { Command } from "commander";
import { type Region, bandsOf, findBand, surroundings } from "#shared/rf/bands";
import { formatFrequency, formatRange } from "#shared/rf/format";
import { parseFrequency, parseNumber } from "#shared/rf/parse";
import { type SweepPlan, checkPlan, mostPointsOf, rangeAround } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { type FrequencyRange, contains } from "#shared/rf/sweep";
import { listOption, positive, regionOption, valueOption } from "./options";

export interface PlanOptions {
  readonly start?: number;
  readonly stop?: number;
  readonly center?: number;
  readonly span?: number;
  readonly band: readonly string[];
  readonly region: Region;
  readonly points: number;
  readonly log?: boolean;
  readonly refine?: boolean;
  readonly average: number;
  readonly s21?: boolean;
  readonly bandwidth?: number;
  readonly at: readonly number[];
}

const USUAL_POINTS = 401;

export function addPlanOptions(command: Command): Command {
  const most = mostPointsOf({ points: USUAL_POINTS, refine: true });
  const frequency = positive(parseFrequency);
  return command
    .addOption(valueOption("--start <frequency>", "the lowest frequency, such as 6.5M", parseFrequency))
    .addOption(valueOption("--stop <frequency>", "the highest frequency, such as 7.7M", parseFrequency))
    .addOption(
      valueOption(
        "--center <frequency>",
        "in place of --start and --stop: the middle frequency, such as 7.1M",
        frequency,
      ),
    )
    .addOption(valueOption("--span <frequency>", "the whole width around --center, such as 500k", frequency))
    .addOption(
      listOption("--band <names>", "in place of frequencies: a band, such as 40m, or several, such as 40m,20m", String),
    )
    .addOption(regionOption())
    .addOption(
      valueOption("--points <count>", "how many frequencies to measure, up to 100001", parseNumber).default(
        USUAL_POINTS,
      ),
    )
    .option("--log", "space the points logarithmically: as many in each octave")
    .option(
      "--refine",
      "then add points around each dip, so that even the narrow dip of a magnetic loop is found; " +
        `it stops at ${most} points in all, or at 1.5 times --points if that is more`,
    )
    .addOption(valueOption("--average <count>", "average this many readings of each point", parseNumber).default(1))
    .addOption(
      valueOption(
        "--bandwidth <frequency>",
        "the analyzer's IF bandwidth; narrower is slower and less noisy",
        frequency,
      ),
    )
    .option("--s21", "also measure transmission from port 1 to port 2 (S21)");
}

export function planOf(options: PlanOptions): SweepPlan {
  const { points, average: averages, s21: transmission = false, bandwidth: bandwidthHz } = options;
  const { log: logarithmic, refine } = options;
  const plan = { ranges: rangesOf(options), points, averages, transmission, bandwidthHz, logarithmic, refine };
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
    `The SWR is lowest at the band's edge. To look beyond it: --start ${startHz / 1e6}M --stop ${stopHz / 1e6}M`,
  ];
}

function rangesOf({ start, stop, center, span, band, region }: PlanOptions): FrequencyRange[] {
  const givenCount = [start, stop, center, span].filter((hertz) => hertz !== undefined).length;
  if (band.length === 0 && givenCount === 2) {
    if (start !== undefined && stop !== undefined) return [{ startHz: start, stopHz: stop }];
    if (center !== undefined && span !== undefined) return [rangeAround(center, span)];
  }
  if (band.length === 0 || givenCount > 0) {
    throw new Problem(
      "bad-range",
      "Say what to sweep, in one way: --center and --span, or --start and --stop, or --band.",
    );
  }
  const bands = bandsOf(region);
  const chosen = band.flatMap((names) => names.split(",")).map((name) => findBand(bands, name));
  return bands.filter((candidate) => chosen.includes(candidate));
}
