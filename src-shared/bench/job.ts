import { z } from "zod";
import { hasWirePerBand } from "../antenna/antenna";
import { DEFAULT_TRIM_JOB, type TrimJob, trimJobSchema } from "../antenna/job";
import { DEFAULT_MATCH_JOB, type MatchJob, matchJobSchema } from "../matching/job";
import type { Part } from "../parts/kinds";
import { partSchema } from "../parts/schema";
import { type Band, bandAt, belongsTo, defaultTargetOf } from "../rf/bands";
import { frequencySchema } from "../rf/schemas";

export const MOST_MARKERS = 6;

/** What the operator is after with one antenna. Settings and sessions store it. */
export interface Job {
  readonly targetHz: number;
  /** Their frequencies in hertz. */
  readonly markers: readonly number[];
  readonly trim: TrimJob;
  readonly match: MatchJob;
  /** Set where a part is measured, and no antenna. The rest is then unused. */
  readonly part?: Part;
}

export const jobSchema = z.object({
  targetHz: frequencySchema,
  markers: z.array(frequencySchema).max(MOST_MARKERS).readonly(),
  trim: trimJobSchema,
  match: matchJobSchema,
  part: partSchema.optional(),
}) satisfies z.ZodType<Job>;

export const DEFAULT_JOB: Job = { targetHz: 7.1e6, markers: [], trim: DEFAULT_TRIM_JOB, match: DEFAULT_MATCH_JOB };

/** A band that is ticked keeps its own target; any other is looked at where it is asked for. */
export function targetInBand({ bands: wanted = [] }: TrimJob, nearHz: number, bands: readonly Band[]): number {
  return wanted.find(({ targetHz }) => isSameBand(targetHz, nearHz, bands))?.targetHz ?? nearHz;
}

/** The target on show is also the target of its band, where that is ticked. */
export function withTargetFollowed(job: Job, bands: readonly Band[]): Job {
  const { trim, targetHz } = job;
  const wanted = trim.bands?.find((band) => isSameBand(band.targetHz, targetHz, bands));
  if (!wanted || wanted.targetHz === targetHz) return job;
  return {
    ...job,
    trim: { ...trim, bands: trim.bands?.map((band) => (band === wanted ? { ...band, targetHz } : band)) },
  };
}

/** Ticks a band, or takes its tick away. The first tick joins the band on show, which was the wanted one until then. */
export function withBandWanted(
  { trim, targetHz }: Job,
  band: Band,
  isWanted: boolean,
  bands: readonly Band[],
): TrimJob {
  const all = trim.bands?.length
    ? trim.bands
    : [{ targetHz, lengthM: hasWirePerBand(trim.antenna) ? trim.lengthM : undefined }];
  const others = all.filter((wanted) => !belongsTo(band, wanted.targetHz, bands));
  const added = { targetHz: belongsTo(band, targetHz, bands) ? targetHz : defaultTargetOf(band, bands) };
  return { ...trim, bands: (isWanted ? [...others, added] : others).toSorted((a, b) => a.targetHz - b.targetHz) };
}

function isSameBand(aHz: number, bHz: number, bands: readonly Band[]): boolean {
  const band = bandAt(bands, aHz);
  return band ? belongsTo(band, bHz, bands) : aHz === bHz;
}
