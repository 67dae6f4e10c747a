import { basename, extname } from "node:path";
import { reverseLeftOut } from "#shared/formats/write";
import { sessionReport } from "#shared/report/report";
import { type Region, bandsOf } from "#shared/rf/bands";
import type { Units } from "#shared/rf/format";
import { Problem, type Warning } from "#shared/rf/problem";
import { exportSweep } from "#shared/session/export";
import { writeSafely } from "../../store/files";
import { SESSION_FORMAT } from "../../store/sessions/format";
import { writeSessionCopy } from "../../store/sessions/session-file";
import { type OutputOptions, print, refuseOverwriting } from "../output";
import { findSweep, pathOfSession, readSession } from "./find";

interface ExportOptions extends OutputOptions {
  readonly sweep?: string;
  readonly raw?: boolean;
}

interface ReportOptions extends OutputOptions {
  readonly sweep?: string;
  readonly region: Region;
  readonly units: Units;
}

export async function exportSessionFile(nameOrPath: string, out: string, options: ExportOptions): Promise<void> {
  const path = await pathOfSession(nameOrPath);
  await refuseOverwriting(out, [path]);
  const session = await readSession(path);
  if (extname(out).toLowerCase() !== SESSION_FORMAT.extension) {
    const kept = findSweep(session, options.sweep);
    await writeSafely(out, exportSweep(session.name, kept, basename(out), options));
    const warnings = options.raw ? [] : reverseLeftOut(kept.raw, kept.sweep, out);
    return printWritten(`the sweep "${kept.name}"`, out, options, warnings);
  }
  if (options.raw)
    throw new Problem(
      "bad-value",
      "--raw is for exporting one sweep. A .feedpoint file always holds the raw sweeps too.",
    );
  const sweeps = options.sweep === undefined ? session.sweeps : [findSweep(session, options.sweep)];
  await writeSessionCopy(out, { ...session, sweeps });
  printWritten(`the session "${session.name}"`, out, options);
}

export async function reportSession(nameOrPath: string, out: string, options: ReportOptions): Promise<void> {
  if (!/\.html?$/i.test(out)) {
    throw new Problem("bad-value", `A report is a web page, so ${out} must end in .html. A browser prints it to PDF.`);
  }
  const session = await readSession(await pathOfSession(nameOrPath));
  const sweepId = options.sweep === undefined ? undefined : findSweep(session, options.sweep).id;
  await writeSafely(out, sessionReport(session, { bands: bandsOf(options.region), units: options.units, sweepId }));
  printWritten(`the report on "${session.name}"`, out, options);
}

function printWritten(what: string, path: string, options: OutputOptions, warnings: Warning[] = []): void {
  print({ fields: { path }, lines: [`Wrote ${what} to ${path}`], warnings }, options);
}
