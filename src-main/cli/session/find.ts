import { stat } from "node:fs/promises";
import { formatCount } from "#shared/rf/format";
import { Problem } from "#shared/rf/problem";
import { type KeptSweep, type Session, folded } from "#shared/session/session";
import { homeFolder } from "../../store/home";
import { SESSION_FORMAT } from "../../store/sessions/format";
import { SessionLibrary } from "../../store/sessions/library";
import { readSessionFile } from "../../store/sessions/session-file";

export const homeLibrary = (): SessionLibrary => SessionLibrary.at(homeFolder());

export const namesSessionFile = (name: string): boolean => name.toLowerCase().endsWith(SESSION_FORMAT.extension);

export async function pathOfSession(nameOrPath: string): Promise<string> {
  const exists = (await stat(nameOrPath).catch(() => undefined)) !== undefined;
  if (exists && namesSessionFile(nameOrPath)) return nameOrPath;
  const library = homeLibrary();
  const id = await library.find(nameOrPath);
  if (id) return library.pathOf(id);
  if (exists) return nameOrPath;
  const { unreadable } = await library.list();
  const others = unreadable.length > 0 ? `, and ${formatCount(unreadable.length, "file")} that cannot be read` : "";
  throw new Problem(
    "not-found",
    `There is no session or file "${nameOrPath}". "feedpoint session list" shows the sessions${others}.`,
  );
}

/** A damaged session is refused with the way to recover it. */
export function readSession(path: string): Promise<Session> {
  return readSessionFile(path).catch(offerRecovery(path));
}

export function offerRecovery(path: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Problem && error.code === "damaged")) throw error;
    throw new Problem(error.code, `${error.message} To do so: feedpoint session recover "${path}"`, { cause: error });
  };
}

/** By name, else by its number in `session show`; without either, the newest. */
export function findSweep({ name, sweeps }: Session, wanted: string | undefined): KeptSweep {
  if (sweeps.length === 0) throw new Problem("not-found", `"${name}" holds no sweeps.`);
  if (wanted === undefined) return sweeps[sweeps.length - 1];
  const named = sweeps.filter((kept) => folded(kept.name) === folded(wanted));
  const found = named.length === 1 ? named[0] : sweeps.find((_, i) => String(i + 1) === wanted);
  if (found) return found;
  throw new Problem(
    named.length > 1 ? "ambiguous" : "not-found",
    `"${name}" has ${named.length > 1 ? "several sweeps named" : "no sweep"} "${wanted}". ` +
      `Give a number from 1 to ${sweeps.length}, as "feedpoint session show" lists them.`,
  );
}
