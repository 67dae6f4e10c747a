import { stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { crc32 } from "node:zlib";
import { Problem, type Warning, attempt, warningOf } from "#shared/rf/problem";
import { type ListedSession, type Listing, ORDERS, digestOf } from "#shared/session/listing";
import { type Session, folded, unusedName } from "#shared/session/session";
import { Folder, newId } from "../collection";
import { withFileLock } from "../file-lock";
import { onFile } from "../file-problems";
import { makeFolder, readUserFile } from "../files";
import { listOfLosses } from "../salvage";
import { decodeHead, salvageSession } from "./decode";
import { type Head, SESSION_FORMAT } from "./format";
import { recordTexts } from "./records";
import { SessionFile, readFirstRecord } from "./session-file";

/** Well below any system's limit on open files; and of whole files, few enough to fit in memory. */
const HEADS_AT_ONCE = 32;
const FILES_AT_ONCE = 4;

type Entry = ListedSession | Listing["unreadable"][number];

export interface Added {
  readonly id: string;
  readonly session: Session;
}

/** A folder of sessions. It keeps no index, so files may be copied in and out by hand. */
export class SessionLibrary extends Folder {
  /** A file is checked again only when it has changed. */
  readonly #checked = new Map<string, { readonly fingerprint: string; readonly entry: Entry }>();
  #deleted?: SessionLibrary;

  constructor(path: string) {
    super(path, SESSION_FORMAT.extension);
  }

  static at(home: string): SessionLibrary {
    return new SessionLibrary(join(home, "sessions"));
  }

  deleted(): SessionLibrary {
    return (this.#deleted ??= new SessionLibrary(join(this.path, "deleted")));
  }

  file(id: string, beginning?: Session): SessionFile {
    return new SessionFile(this.pathOf(id), beginning);
  }

  /** Reads a whole session, and gives its file for further work. */
  async open(id: string): Promise<{ file: SessionFile; session: Session }> {
    const file = this.file(id);
    return { file, session: await file.read() };
  }

  /** The last changed first, each checked for damage. */
  list(): Promise<Listing> {
    return this.#listing(FILES_AT_ONCE, (id) => this.#checkedEntry(id));
  }

  /** The sessions as their first lines describe them, which is quicker and does not show damage. */
  async heads(): Promise<readonly ListedSession[]> {
    const entryOf = async (id: string): Promise<Entry> =>
      listed(id, decodeHead(await readFirstRecord(this.pathOf(id)), fileNameOf(id)));
    return (await this.#listing(HEADS_AT_ONCE, entryOf)).sessions;
  }

  async #listing(atOnce: number, entryOf: (id: string) => Promise<Entry>): Promise<Listing> {
    const ids = await this.ids();
    const entries = [];
    for (let from = 0; from < ids.length; from += atOnce) {
      const reading = ids.slice(from, from + atOnce).map((id) =>
        entryOf(id).catch((error: unknown) => {
          if (!(error instanceof Problem)) throw error;
          return { id, ...warningOf(error) };
        }),
      );
      entries.push(...(await Promise.all(reading)));
    }
    return {
      sessions: entries.filter((entry) => "name" in entry).sort(ORDERS.changed),
      unreadable: entries.filter((entry) => "code" in entry).filter(({ code }) => code !== "not-found"),
    };
  }

  async #checkedEntry(id: string): Promise<Entry> {
    const path = this.pathOf(id);
    const { ino, size, ctimeMs, mtime } = await onFile("read", path, () => stat(path));
    const fingerprint = `${ino} ${size} ${ctimeMs}`;
    const known = this.#checked.get(id);
    if (known?.fingerprint === fingerprint) return known.entry;
    const entry = await checkedEntry(id, await readUserFile(path), mtime);
    this.#checked.set(id, { fingerprint, entry });
    return entry;
  }

  /** The id of the session with this id or name, if there is one. */
  async find(idOrName: string): Promise<string | undefined> {
    if ((await this.ids()).includes(idOrName)) return idOrName;
    const named = (await this.heads()).filter(({ name }) => folded(name) === folded(idOrName));
    const exact = named.filter(({ name }) => name === idOrName);
    const ids = (exact.length > 0 ? exact : named).map(({ id }) => id);
    if (ids.length < 2) return ids.at(0);
    throw new Problem("ambiguous", `Several sessions are named "${idOrName}". Give one's id: ${ids.join(", ")}.`);
  }

  /** Stores a new session, under a name that no other has. */
  add(session: Session): Promise<Added> {
    return this.#whileNaming(() => this.#create(session));
  }

  /** The id of the session that goes by this name, which is begun if there is none. */
  findOrBegin(idOrName: string): Promise<string> {
    return this.#whileNaming(
      async () => (await this.find(idOrName)) ?? (await this.#create(emptySession(idOrName))).id,
    );
  }

  /** Makes a new session of all that can be read of a damaged file, and leaves the file alone. */
  async recover(path: string): Promise<Added & { readonly warnings: readonly Warning[] }> {
    const { session, losses } = await salvageSession(await readUserFile(path), basename(path));
    const message = `Not recovered from ${basename(path)}: ${listOfLosses(losses)}.`;
    const warnings = losses.length > 0 ? [{ code: "not-recovered", message }] : [];
    return { ...(await this.add(asRecovered(session))), warnings };
  }

  async #create(wanted: Session): Promise<Added> {
    const taken = (await this.heads()).map(({ name }) => name);
    const session = { ...wanted, name: unusedName(wanted.name, taken) };
    const id = newId(session.name);
    return { id, session: await this.file(id, session).update((begun) => begun) };
  }

  /** Two programs that begin "Dipole" at the same moment must not each make one. */
  async #whileNaming<T>(work: () => Promise<T>): Promise<T> {
    await makeFolder(this.path);
    return withFileLock(join(this.path, "(new session)"), work);
  }
}

const fileNameOf = (id: string): string => id + SESSION_FORMAT.extension;

function listed(id: string, { name, notes, createdAt, changedAt, digest }: Omit<Head, "records">): ListedSession {
  return { id, name, notes, createdAt, changedAt, ...digest };
}

/** A file that is as it was written is whole. Any other has to be read. */
async function checkedEntry(id: string, bytes: Uint8Array, modified: Date): Promise<ListedSession> {
  const [first = ""] = recordTexts(bytes);
  const head = attempt(() => decodeHead(first, fileNameOf(id))).value;
  const records = bytes.subarray(bytes.indexOf(LINE_END) + 1);
  if (head?.crc32 === crc32(records) && head.records === countLines(records)) return listed(id, head);
  const { session, damage } = await salvageSession(bytes, fileNameOf(id));
  const changedAt = head?.changedAt ?? modified.toISOString();
  return { ...listed(id, { ...session, changedAt, digest: digestOf(session) }), ...(damage && { damaged: true }) };
}

const LINE_END = 0x0a;

function countLines(bytes: Uint8Array): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let at = buffer.indexOf(LINE_END); at >= 0; at = buffer.indexOf(LINE_END, at + 1)) count++;
  return count;
}

export const asRecovered = (session: Session): Session => ({ ...session, name: `${session.name} (recovered)` });

export function emptySession(name: string): Session {
  return { name: name.trim() || "Unnamed", notes: "", createdAt: new Date().toISOString(), sweeps: [] };
}
