import { NO_VALUE, formatCount, formatFrequency, formatMoment, formatSwr } from "../rf/format";
import { summarize } from "../rf/summary";
import { describeCorrection } from "../session/listing";
import type { KeptSweep, Session } from "../session/session";
import { type Markup, html, paragraph, section, table } from "./html";

/** A recording holds thousands. */
const NEWEST_SWEEPS = 20;

export function notes(session: Session, kept?: KeptSweep): Markup {
  const texts = [session.notes, kept?.note ?? ""].filter((text) => text.trim() !== "");
  return (
    texts.length > 0 &&
    section(
      "Notes",
      texts.map((text) => paragraph(text.trim(), "typed")),
    )
  );
}

/** The newest sweeps, and every one that has a note. */
export function sweepLog({ sweeps }: Session, reported: KeptSweep): Markup {
  if (sweeps.length < 2) return undefined;
  const listed = sweeps.filter(
    (kept, i) => i >= sweeps.length - NEWEST_SWEEPS || kept.note !== "" || kept === reported,
  );
  const others = sweeps.length - listed.length;
  return section(
    "Sweeps in this session",
    table(
      ["Sweep", "Taken", ...(reported.part ? ["Finding"] : ["Least SWR", "At"])],
      listed.map((kept) => rowOf(kept, kept === reported)),
    ),
    others > 0 && paragraph(`Not listed: ${formatCount(others, "earlier sweep")} without a note.`, "aside"),
  );
}

function rowOf({ name, note, takenAt, raw, correction, sweep, finding }: KeptSweep, isReported: boolean): Markup[] {
  const { minSwr } = summarize(sweep);
  const isRaw = sweep.origin.correctedBy === "none";
  const best = [
    isRaw ? NO_VALUE : formatSwr(minSwr?.swr ?? Infinity),
    minSwr && !isRaw ? formatFrequency(minSwr.frequencyHz) : NO_VALUE,
  ];
  const state = describeCorrection(correction, raw.origin.correctedBy) + (raw.origin.simulated ? ", simulated" : "");
  const details = isReported ? ["reported above"] : [state, note.trim()];
  return [
    [
      html`<b class="typed">${name}</b>`,
      details.map((detail) => detail && html`<small class="typed">${detail}</small>`),
    ],
    formatMoment(takenAt),
    ...(finding ? [html`<span class="typed">${finding}</span>`] : best),
  ];
}
