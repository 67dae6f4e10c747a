import { assessPart } from "../bench/part";
import type { Preferences } from "../bench/preferences";
import { correct } from "../correction/correct";
import { PART_KINDS, type Part } from "../parts/kinds";
import { lacksThrough } from "../parts/transmission";
import { bandsOf } from "../rf/bands";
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
