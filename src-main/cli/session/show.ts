import { NO_VALUE, formatCount, formatFrequency, formatMoment } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import { swrOf } from "#shared/rf/reflection";
import {
  type ListedSession,
  type Preview,
  describeBest,
  listedSweepOf,
  previewOf,
  search,
} from "#shared/session/listing";
import type { KeptSweep } from "#shared/session/session";
import { type OutputOptions, print, textTable } from "../output";
import { homeLibrary, pathOfSession, readSession } from "./find";

export async function listSessions(words: string[], options: OutputOptions): Promise<void> {
  const library = homeLibrary();
  const listing = await library.list();
  const sessions = search(listing.sessions, words.join(" "));
  const rows = sessions.map(({ id, name, sweepCount, changedAt, preview, damaged }) => [
    oneLine(name) + (damaged ? " (damaged)" : ""),
    String(sweepCount),
    formatMoment(changedAt),
    preview ? describeBest(preview) : NO_VALUE,
    id,
  ]);
  const none = words.length > 0 ? "No session has those words." : `There are no sessions in ${library.path}.`;
  const fields = sessions.map(({ id, name, createdAt, changedAt, sweepCount, preview, damaged = false }) => ({
    id,
    name,
    path: library.pathOf(id),
    createdAt,
    changedAt,
    sweepCount,
    minSwr: preview && minSwrOf(preview),
    damaged,
  }));
  print(
    {
      fields: { sessions: fields },
      lines: rows.length > 0 ? textTable([["Name", "Sweeps", "Changed", "Newest sweep", "Id"], ...rows]) : [none],
      warnings: [
        ...sessions.filter(({ damaged }) => damaged).map(damageWarning),
        ...listing.unreadable.map(({ code, message }) => ({ code, message })),
      ],
    },
    options,
  );
}

function damageWarning({ id }: ListedSession): Warning {
  return {
    code: "damaged",
    message: `${id}.feedpoint is damaged. To save what is left: feedpoint session recover "${id}"`,
  };
}

export async function showSession(nameOrPath: string, options: OutputOptions): Promise<void> {
  const { name, notes, createdAt, job, sweeps } = await readSession(await pathOfSession(nameOrPath));
  const targetHz = job?.part ? job.part.targetHz : job?.targetHz;
  const target = targetHz ? `, target ${formatFrequency(targetHz)}` : "";
  const heading = ["", "Name", "Taken", "Best point", "From", "Correction", "Note"];
  print(
    {
      fields: { name, notes, createdAt, targetHz, sweeps: sweeps.map(sweepFields) },
      lines: [
        `${oneLine(name)}: ${formatCount(sweeps.length, "sweep")}, begun ${formatMoment(createdAt)}${target}`,
        ...(notes ? ["", notes] : []),
        ...(sweeps.length > 0 ? ["", ...textTable([heading, ...sweeps.map(sweepRow)])] : []),
      ],
    },
    options,
  );
}

function sweepFields({ name, note, takenAt, raw, sweep, correction, finding }: KeptSweep): object {
  const preview = previewOf({ sweep, finding });
  return {
    name,
    note,
    takenAt,
    source: raw.origin.name,
    simulated: preview.simulated,
    calibration: correction.calibration?.name,
    feedline: correction.feedline && { name: correction.feedline.feedline.name, mode: correction.feedline.mode },
    points: sweep.re.length,
    startHz: preview.startHz,
    stopHz: preview.stopHz,
    minSwr: minSwrOf(preview),
  };
}

function sweepRow(kept: KeptSweep, index: number): string[] {
  const { name, takenAt, best, source, correction, note } = listedSweepOf(kept);
  return [String(index + 1), name, formatMoment(takenAt), best, source, correction, note].map(oneLine);
}

function minSwrOf({ best, uncalibrated, finding }: Preview): object | undefined {
  return best.rho < 1 && !uncalibrated && !finding
    ? { frequencyHz: best.frequencyHz, swr: swrOf(best.rho) }
    : undefined;
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ");
