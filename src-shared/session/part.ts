import { greatest, groups, median, range } from "d3-array";
import { assessPart } from "../bench/part";
import type { Preferences } from "../bench/preferences";
import { correct } from "../correction/correct";
import { PART_KINDS, type Part, plotPart } from "../parts/kinds";
import { lacksThrough } from "../parts/transmission";
import { fractionOf } from "../plot/axes";
import { bandsOf } from "../rf/bands";
import { onceEach } from "../rf/once-each";
import { attempt } from "../rf/problem";
import type { KeptSweep } from "./session";

/** Notes in a sweep which part it is of, and what was found. Without a part it stays an antenna's. */
export function keptAsPart(
  kept: KeptSweep,
  part: Part | undefined,
  { region, ownBands, units }: Preferences,
): KeptSweep {
  if (!part) return kept;
  const { raw, correction, sweep } = kept;
  const doubtful = attempt(() => correct(raw, correction)).value?.doubtful ?? [];
  const context = { bands: bandsOf(region, ownBands), units, lacksThrough: lacksThrough(correction.calibration) };
  const answer = assessPart({ sweep, doubtful }, part, context).value;
  return { ...kept, part, finding: answer?.sentence ?? `${PART_KINDS[part.kind].name}, with no answer` };
}

const OUTLINE_RUNS = 48;

/** The curve of a part's chart as a few heights from 0 to 1, which keep its peaks and notches. None where it has no chart. */
export const partOutlineOf = onceEach(({ sweep, part }: KeptSweep): number[] => {
  const plot = part && attempt(() => plotPart(sweep, part, { bands: [], units: "metric" })).value;
  if (!plot) return [];
  const [{ x, y }] = plot.traces;
  const heightAt = (i: number): number => Math.min(1, Math.max(0, fractionOf(plot.y, y[i])));
  const drawn = range(x.length).filter((i) => !Number.isNaN(heightAt(i)));
  const usual = median(drawn, heightAt) ?? 0;
  return groups(drawn, (i) => Math.round(fractionOf(plot.x, x[i]) * (OUTLINE_RUNS - 1))).map(([, run]) => {
    const farthest = greatest(run.map(heightAt), (height) => Math.abs(height - usual)) ?? usual;
    return Math.round(farthest * 100) / 100;
  });
});
