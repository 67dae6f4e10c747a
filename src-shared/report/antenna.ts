import { ANTENNA_TYPES } from "../antenna/antenna";
import { describeSteps, targetsOf } from "../antenna/steps";
import { adviceText, outcomeNotes } from "../antenna/wording";
import { BAND_TABLE_HEADINGS, bandTableCells } from "../bench/headline";
import { NO_VALUE, formatFrequency, formatLength, formatList, formatSwr } from "../rf/format";
import { type Markup, html, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

// The advice, the bands that are wanted, and the steps that were made.

/** The words of the Trim card, but that paper cannot be asked for the antenna's type. */
export function recommendation(subject: Subject): Markup {
  const { assessment, bands, units } = subject;
  const { advice, antenna } = assessment;
  if (subject.isRaw) return undefined;
  if (isBeforeAStep(subject))
    return section("Advice", paragraph("None: the wire has been changed since this sweep. Measure again."));
  const text = adviceText(advice, antenna, bands, units);
  const [action, detail] =
    advice.reason === "unknown-type"
      ? ["", "For advice, choose the antenna's type under Tune."]
      : [text.action, text.detail];
  const notes = [...text.remarks, ...outcomeNotes(advice, antenna, units)];
  return section(
    "Advice",
    html`<p>${text.finding} <b>${action}</b> ${detail}</p>`,
    text.warnings.map(({ message }) => paragraph(message, "warning")),
    notes.length > 0 && paragraph(notes.join(" "), "aside"),
  );
}

export const isBeforeAStep = ({ job, kept }: Subject): boolean =>
  job?.trim.steps.some(({ before }) => (before.origin.takenAt ?? "") >= kept.takenAt) ?? false;

export function wantedBands(subject: Subject): Markup {
  const { assessment, bands, isRaw } = subject;
  if (isRaw || isBeforeAStep(subject) || assessment.bands.length < 2) return undefined;
  return table(
    BAND_TABLE_HEADINGS,
    assessment.bands.map((band) => bandTableCells(band, bands)),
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
