import { ANTENNA_TYPES } from "../antenna/antenna";
import { describeSteps, targetsOf } from "../antenna/steps";
import { adviceText, sentenceOf } from "../antenna/wording";
import { BAND_TABLE_HEADINGS, bandTableCells } from "../bench/headline";
import { NO_VALUE, formatFrequency, formatLength, formatList, formatSwr } from "../rf/format";
import { type Markup, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

// The advice, the bands that are wanted, and the steps that were made.

/** None where the type was never said, or the sweep is from before a step and so no longer the antenna's. */
export function recommendation({ assessment, job, kept, isRaw, bands, units }: Subject): Markup {
  const { advice, antenna } = assessment;
  const isOutdated = job?.trim.steps.some(({ before }) => (before.origin.takenAt ?? "") >= kept.takenAt);
  if (isRaw || isOutdated || advice.reason === "unknown-type" || advice.reason === "refused") return undefined;
  const text = adviceText(advice, antenna, bands, units);
  return section(
    "Advice",
    paragraph(sentenceOf(text)),
    text.warnings.map(({ message }) => paragraph(message, "warning")),
    text.remarks.length > 0 && paragraph(text.remarks.join(" "), "aside"),
    assessment.bands.length > 1 &&
      table(
        BAND_TABLE_HEADINGS,
        assessment.bands.map((band) => bandTableCells(band, bands)),
      ),
  );
}

export function trimHistory({ job, bands, units }: Subject): Markup {
  if (!job || job.trim.steps.length === 0) return undefined;
  const { trim, targetHz } = job;
  const rows = describeSteps(trim, targetHz, bands, units).map(({ change, from }, i) => [
    `${i + 1}${trim.steps[i].before.origin.simulated ? " (simulated)" : ""}`,
    from ? formatFrequency(from.frequencyHz) : NO_VALUE,
    from ? formatSwr(from.swr) : NO_VALUE,
    change,
  ]);
  const { name, measured } = ANTENNA_TYPES[trim.antenna ?? "dipole"];
  const targets = formatList(targetsOf(trim, targetHz).map((hz) => formatFrequency(hz)));
  const length = trim.lengthM
    ? ` After the last step it measures ${formatLength(trim.lengthM, units)}, ${measured}.`
    : "";
  return section(
    "Trim history",
    paragraph(`${name}, trimmed for ${targets}.${length}`),
    table(["Step", "Dip before it", "SWR there", "Change"], rows),
  );
}
