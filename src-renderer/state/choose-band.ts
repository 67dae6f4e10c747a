import { targetInBand } from "#shared/bench/job";
import { bandsFor, clipped, rangesFor, withRanges } from "#shared/bench/plans";
import { type Band, bandsWithin, belongsTo, defaultTargetOf } from "#shared/rf/bands";
import { type FrequencyRange, rangeOf } from "#shared/rf/sweep";
import { $bands, $job, $view, changeJob } from "./bench";
import { $zoom } from "./chart-range";
import { request, topic } from "./station";

/** Sweeps a band and makes it the target. On a file or a kept sweep that has the band, it zooms to it. */
export async function chooseBand(band: Band): Promise<void> {
  const view = $view.get();
  const isStored = view && view.kind !== "live" && bandsWithin([band], rangeOf(view.sweep)).length > 0;
  if (isStored) $zoom.set(clipped(rangesFor([band]), rangeOf(view.sweep))[0]);
  else await sweepRanges(rangesFor([band]));
  const [{ trim, targetHz }, bands] = [$job.get(), $bands.get()];
  if (!belongsTo(band, targetHz, bands))
    changeJob({ targetHz: targetInBand(trim, defaultTargetOf(band, bands), bands) });
}

/** Adds a band to the run, or takes it out. */
export async function toggleBand(band: Band): Promise<void> {
  await sweepRanges(withBandToggled(topic("plan").get().ranges, band));
}

/** The last band stays in. */
export function withBandToggled(ranges: readonly FrequencyRange[], band: Band): readonly FrequencyRange[] {
  const chosen = bandsFor(ranges, $bands.get());
  const bands = $bands.get().filter((other) => chosen.includes(other) !== (other === band));
  return bands.length > 0 ? rangesFor(bands) : ranges;
}

export async function sweepRanges(ranges: readonly FrequencyRange[]): Promise<void> {
  const { analyzer } = topic("link").get();
  const within = clipped(ranges, analyzer?.range);
  const wasLive = $view.get()?.kind === "live";
  // Ranges that lie wholly outside the analyzer's go as they are, for the station to refuse by name.
  const plan = { ...topic("plan").get(), ranges: within.length > 0 ? within : ranges };
  await request("plan.set", $job.get().part ? plan : withRanges(plan, plan.ranges, $bands.get()));
  if (analyzer && !wasLive) await request("sweep.mode", "run");
}
