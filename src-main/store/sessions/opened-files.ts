import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { atom } from "nanostores";
import { z } from "zod";
import type { UserFile } from "#shared/api/method";
import type { Warning } from "#shared/rf/problem";
import type { Session } from "#shared/session/session";
import { persistAtoms } from "../persist-atoms";
import { salvageSession } from "./decode";
import { type SessionLibrary, asRecovered } from "./library";

const linkSchema = z.object({ sha256: z.string(), fileName: z.string(), sessionId: z.string() });

export const OPENED_FILES_FORMAT = {
  kind: "opened-files",
  version: 1,
  extension: ".json",
  schema: z.object({ links: z.array(linkSchema) }),
};

interface Opened {
  readonly id: string;
  readonly damage?: Warning;
}

/**
 * Which session of the library each opened session file became. A file is known by its content: a browser tells no
 * path, and a file that has changed holds something that the library lacks.
 */
export class OpenedFiles {
  /** The last opened last. */
  readonly $links = atom<z.infer<typeof linkSchema>[]>([]);
  #saved = (): Promise<void> => Promise.resolve();
  #turn: Promise<unknown> = Promise.resolve();

  private constructor(private readonly library: SessionLibrary) {}

  static async load(home: string, library: SessionLibrary, report: (problem: Warning) => void): Promise<OpenedFiles> {
    const files = new OpenedFiles(library);
    const path = join(home, "opened-files.json");
    files.#saved = await persistAtoms(path, OPENED_FILES_FORMAT, { links: files.$links }, report);
    return files;
  }

  /** The file's session, which is added if the library lacks it. In turn, so that a hasty second click adds no second. */
  sessionOf(file: UserFile): Promise<Opened> {
    const opened = this.#turn.then(() => this.#findOrAdd(file));
    this.#turn = opened.catch(() => undefined);
    return opened;
  }

  async #findOrAdd(file: UserFile): Promise<Opened> {
    const sha256 = createHash("sha256").update(file.bytes).digest("hex");
    const id = this.$links.get().find((link) => link.sha256 === sha256)?.sessionId;
    // A session that has been deleted or damaged since is made afresh.
    const opened = id !== undefined && (await this.#read(id)) ? { id } : await this.#add(file);
    const isLibraryFile = file.name === basename(this.library.pathOf(opened.id));
    if (!isLibraryFile) {
      const others = this.$links.get().filter((link) => link.sha256 !== sha256);
      this.$links.set([...others, { sha256, fileName: file.name, sessionId: opened.id }]);
      await this.#saved();
    }
    return opened;
  }

  /** The file stays where it is, so what can be read of a damaged one is taken without asking. */
  async #add({ name, bytes }: UserFile): Promise<Opened> {
    const { session, damage } = await salvageSession(bytes, name);
    if (damage) return { id: (await this.library.add(asRecovered(session))).id, damage };
    // It may be a file of the library itself, or have just been exported from it.
    for (const { id, createdAt } of await this.library.heads()) {
      if (createdAt === session.createdAt && isDeepStrictEqual(await this.#read(id), session)) return { id };
    }
    return this.library.add(session);
  }

  async #read(id: string): Promise<Session | undefined> {
    try {
      return await this.library.file(id).read();
    } catch {
      return undefined;
    }
  }
}
