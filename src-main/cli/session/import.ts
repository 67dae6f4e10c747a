import { stat } from "node:fs/promises";
import { parse, resolve } from "node:path";
import { formatCount } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import { addPicture, addSweeps, inTurn } from "#shared/session/changes";
import type { KeptSweep, Session } from "#shared/session/session";
import { newKeptSweep } from "../../store/sessions/encode";
import { type Added, emptySession } from "../../store/sessions/library";
import { SessionFile, isSessionFile } from "../../store/sessions/session-file";
import { type InputOptions, loadSweep } from "../input";
import { type OutputOptions, print } from "../output";
import { homeLibrary, namesSessionFile, offerRecovery, pathOfSession, readSession } from "./find";

interface ImportOptions extends InputOptions, OutputOptions {
  readonly into?: string;
  readonly note?: string;
}

interface Saved {
  /** Left out for a file that was given by its path. */
  readonly id?: string;
  readonly path: string;
  readonly session: Session;
}

interface Found {
  readonly sessions: Session[];
  readonly sweeps: KeptSweep[];
  readonly warnings: Warning[];
}

export async function importFiles(paths: string[], options: ImportOptions): Promise<void> {
  const { sessions, sweeps, warnings } = await readAll(paths, options);
  const library = homeLibrary();
  const saved: Saved[] = [];
  if (options.into === undefined) {
    if (sweeps.length > 0) sessions.push(addSweeps(sweeps)(emptySession(sweeps[0].name)));
    for (const session of sessions) saved.push(inLibrary(await library.add(session)));
  } else {
    const { id, file } = await destinationOf(options.into);
    const pictures = sessions.flatMap((session) => session.pictures ?? []);
    const change = inTurn([
      addSweeps([...sessions.flatMap((session) => session.sweeps), ...sweeps]),
      ...pictures.map(addPicture),
    ]);
    saved.push({ id, path: file.path, session: await file.update(change).catch(offerRecovery(file.path)) });
  }
  printSaved(saved, warnings, options);
}

/** As for any command, the name of a session's file means that file. What is not there yet is begun. */
async function destinationOf(into: string): Promise<{ id?: string; file: SessionFile }> {
  const library = homeLibrary();
  const exists = (await stat(into).catch(() => undefined)) !== undefined;
  const isInLibrary = !(exists && namesSessionFile(into)) && (await library.find(into)) !== undefined;
  if (!isInLibrary && (namesSessionFile(into) || (exists && (await isSessionFile(into))))) {
    return { file: new SessionFile(resolve(into), exists ? undefined : emptySession(parse(into).name)) };
  }
  const id = await library.findOrBegin(into);
  return { id, file: library.file(id) };
}

export async function recoverSession(nameOrPath: string, options: OutputOptions): Promise<void> {
  const recovered = await homeLibrary().recover(await pathOfSession(nameOrPath));
  printSaved([inLibrary(recovered)], recovered.warnings, options);
}

const inLibrary = ({ id, session }: Added): Saved => ({ id, path: homeLibrary().pathOf(id), session });

/** Every file is read before any is stored, so a bad one leaves nothing half done. */
async function readAll(paths: string[], options: ImportOptions): Promise<Found> {
  const found: Found = { sessions: [], sweeps: [], warnings: [] };
  for (const path of paths) {
    if (await isSessionFile(path)) {
      found.sessions.push(await readSession(path));
      continue;
    }
    const { raw, correction, warnings, fileWarnings } = await loadSweep(path, options);
    const { name, base } = parse(path);
    const { mtime } = await stat(path);
    // A session goes to other people and computers, where the folder means nothing.
    const kept = fileWarnings.map(({ code, message }) => ({ code, message: message.replace(path, () => base) }));
    found.sweeps.push(newKeptSweep(raw, correction, { name, note: options.note, warnings: kept, otherwiseAt: mtime }));
    for (const { code, message } of warnings) {
      found.warnings.push({ code, message: message.includes(base) ? message : `${base}: ${message}` });
    }
  }
  return found;
}

function printSaved(saved: readonly Saved[], warnings: readonly Warning[], options: OutputOptions): void {
  const sessions = saved.map(({ id, path, session: { name, sweeps } }) => ({
    id,
    name,
    path,
    sweepCount: sweeps.length,
  }));
  const lines = sessions.map(
    ({ name, path, sweepCount }) => `Saved "${name}", ${formatCount(sweepCount, "sweep")}: ${path}`,
  );
  print({ fields: { sessions }, lines, warnings }, options);
}
