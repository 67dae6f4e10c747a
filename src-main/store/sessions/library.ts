import { basename, join } from "node:path";
import { Problem } from "#shared/rf/problem";
import { type ListedSession, type Listing, ORDERS } from "#shared/session/listing";
import { type Session, folded, unusedName } from "#shared/session/session";
import { Folder, newId } from "../collection";
import { withFileLock } from "../file-lock";
import { makeFolder, readUserFile } from "../files";
import { decodeHead, salvageSession } from "./decode";
import { SESSION_FORMAT } from "./format";
import { SessionFile, readFirstRecord } from "./session-file";

/** Well below any system's limit on open files. */
const READ_AT_ONCE = 32;

export interface Added {
  readonly id: string;
  readonly session: Session;
}

/** A folder of sessions. It keeps no index, so files may be copied in and out by hand. */
export class SessionLibrary extends Folder {
  /** Listing reads only heads, so damage further down is known once a session has failed to open. */
  readonly #foundDamaged = new Map<string, Problem>();

  constructor(path: string) {
    super(path, SESSION_FORMAT.extension);
  }

  static at(home: string): SessionLibrary {
    return new SessionLibrary(join(home, "sessions"));
  }

  deleted(): SessionLibrary {
    return new SessionLibrary(join(this.path, "deleted"));
  }

  file(id: string, beginning?: Session): SessionFile {
    return new SessionFile(this.pathOf(id), beginning);
  }

  /** Reads a whole session, and gives its file for further work. */
  async open(id: string): Promise<{ file: SessionFile; session: Session }> {
    const file = this.file(id);
    this.#foundDamaged.delete(id);
    try {
      return { file, session: await file.read() };
    } catch (error) {
      if (error instanceof Problem && error.code === "damaged") this.#foundDamaged.set(id, error);
      throw error;
    }
  }

  /** The last changed first. */
  async list(): Promise<Listing> {
    const ids = await this.ids();
    const entries = [];
    for (let from = 0; from < ids.length; from += READ_AT_ONCE) {
      const reading = ids.slice(from, from + READ_AT_ONCE).map((id) => this.#entry(id));
      entries.push(...(await Promise.all(reading)));
    }
    return {
      sessions: entries.filter((entry) => "name" in entry).sort(ORDERS.changed),
      unreadable: entries.filter((entry) => "code" in entry).filter(({ code }) => code !== "not-found"),
    };
  }

  async #entry(id: string): Promise<ListedSession | Listing["unreadable"][number]> {
    try {
      const path = this.pathOf(id);
      const damage = this.#foundDamaged.get(id);
      if (damage) throw damage;
      const { name, notes, createdAt, changedAt, digest } = decodeHead(await readFirstRecord(path), basename(path));
      return { id, name, notes, createdAt, changedAt, ...digest };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { id, code: error.code, message: error.message };
    }
  }

  /** The id of the session with this id or name, if there is one. */
  async find(idOrName: string): Promise<string | undefined> {
    if ((await this.ids()).includes(idOrName)) return idOrName;
    const named = (await this.list()).sessions.filter(({ name }) => folded(name) === folded(idOrName));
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
  async recover(path: string): Promise<Added> {
    const { session } = await salvageSession(await readUserFile(path), basename(path));
    return this.add(asRecovered(session));
  }

  async #create(wanted: Session): Promise<Added> {
    const taken = (await this.list()).sessions.map(({ name }) => name);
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

export const asRecovered = (session: Session): Session => ({ ...session, name: `${session.name} (recovered)` });

export function emptySession(name: string): Session {
  return { name: name.trim() || "Unnamed", notes: "", createdAt: new Date().toISOString(), sweeps: [] };
}
