import { stat } from "node:fs/promises";
import { parse } from "node:path";
import { formatCount } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import { addSweeps } from "#shared/session/changes";
import type { KeptSweep, Session } from "#shared/session/session";
import { newKeptSweep } from "../../store/sessions/encode";
import { type Added, emptySession } from "../../store/sessions/library";
import { isSessionFile } from "../../store/sessions/session-file";
import { type InputOptions, loadSweep } from "../input";
import { type OutputOptions, print } from "../output";
import { homeLibrary, offerRecovery, pathOfSession, readSession } from "./find";

interface ImportOptions extends InputOptions, OutputOptions {
  readonly into?: string;
  readonly note?: string;
}

interface Found {
  readonly sessions: Session[];
  readonly sweeps: KeptSweep[];
  readonly warnings: Warning[];
}

export async function importFiles(paths: string[], options: ImportOptions): Promise<void> {
  const { sessions, sweeps, warnings } = await readAll(paths, options);
  const library = homeLibrary();
  const saved: Added[] = [];
  if (options.into === undefined) {
    if (sweeps.length > 0) sessions.push(addSweeps(sweeps)(emptySession(sweeps[0].name)));
    for (const session of sessions) saved.push(await library.add(session));
  } else {
    const id = await library.findOrBegin(options.into);
    const change = addSweeps([...sessions.flatMap((session) => session.sweeps), ...sweeps]);
    saved.push({
      id,
      session: await library
        .file(id)
        .update(change)
        .catch(offerRecovery(library.pathOf(id))),
    });
  }
  printSaved(saved, warnings, options);
}

export async function recoverSession(nameOrPath: string, options: OutputOptions): Promise<void> {
  printSaved([await homeLibrary().recover(await pathOfSession(nameOrPath))], [], options);
}

/** Every file is read before any is stored, so a bad one leaves nothing half done. */
async function readAll(paths: string[], options: ImportOptions): Promise<Found> {
  const found: Found = { sessions: [], sweeps: [], warnings: [] };
  for (const path of paths) {
    if (await isSessionFile(path)) {
      found.sessions.push(await readSession(path));
      continue;
    }
    const { raw, correction, warnings } = await loadSweep(path, options);
    const { name, base } = parse(path);
    const { mtime } = await stat(path);
    found.sweeps.push(newKeptSweep(raw, correction, { name, note: options.note, otherwiseAt: mtime }));
    for (const { code, message } of warnings) {
      found.warnings.push({ code, message: message.includes(base) ? message : `${base}: ${message}` });
    }
  }
  return found;
}

function printSaved(saved: readonly Added[], warnings: readonly Warning[], options: OutputOptions): void {
  const library = homeLibrary();
  const sessions = saved.map(({ id, session: { name, sweeps } }) => ({
    id,
    name,
    path: library.pathOf(id),
    sweepCount: sweeps.length,
  }));
  const lines = sessions.map(
    ({ name, path, sweepCount }) => `Saved "${name}", ${formatCount(sweepCount, "sweep")}: ${path}`,
  );
  print({ fields: { sessions }, lines, warnings }, options);
}
