import { type Feedline, matchedLossDb, totalLossDb } from "../feedline/feedline";
import { lossByBand } from "../feedline/loss-table";
import { endsOf } from "../matching/advice";
import { NO_VALUE, formatDb, formatFixed, formatFrequency, formatSwr } from "../rf/format";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import { powerRatioOf } from "../rf/reflection";
import { rangeOf } from "../rf/sweep";
import { type Markup, paragraph, section, table } from "./html";
import type { Subject } from "./subject";

/** At the target and in the middle of each band. The loss under a mismatch needs the antenna's own impedance. */
export function feedlineLoss(subject: Subject): Markup {
  const { sweep, bands, atHz, job } = subject;
  const use = subject.kept.correction.feedline;
  if (!use) return undefined;
  const ends = subject.isRaw ? undefined : endsOf(subject, use);
  const matchedAt = (frequencyHz: number): number => matchedLossDb(use.feedline, frequencyHz);
  const target = atHz === job?.targetHz ? [{ band: "Target", frequencyHz: atHz, lossDb: matchedAt(atHz) }] : [];
  const rows = [...target, ...lossByBand(rangeOf(sweep), bands, matchedAt)]
    .filter(({ frequencyHz }) => covers(sweep.frequencyHz, frequencyHz))
    .map(({ band = "Middle", frequencyHz, lossDb }) => [
      band,
      formatFrequency(frequencyHz),
      formatDb(lossDb),
      ...(ends ? underLoad(use.feedline, ends, frequencyHz) : []),
    ]);
  const loaded = ends ? ["SWR, antenna", "SWR, shack", "Total loss", "Power delivered"] : [];
  return section(
    "Feedline loss",
    table(["For", "Frequency", "Matched loss", ...loaded], rows),
    paragraph(
      ends
        ? "Total loss is the power into the cable over the power into the antenna, with what the SWR adds."
        : "The SWR adds to this loss. Subtract the feedline from a calibrated sweep to see how much.",
      "aside",
    ),
  );
}

function underLoad(feedline: Feedline, ends: NonNullable<ReturnType<typeof endsOf>>, frequencyHz: number): string[] {
  const antenna = figuresAt(ends.feedpoint, frequencyHz);
  const swrs = [antenna.swr, figuresAt(ends.shack, frequencyHz).swr].map(formatSwr);
  if (!Number.isFinite(antenna.swr)) return [...swrs, NO_VALUE, NO_VALUE];
  const lossDb = totalLossDb(feedline, frequencyHz, antenna.impedance);
  return [...swrs, formatDb(lossDb), `${formatFixed(100 * powerRatioOf(-lossDb), 0)} %`];
}
