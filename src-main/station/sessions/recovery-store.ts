import { createHash } from "node:crypto";
import { lstat, mkdir, rm } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { Problem, messageOf } from "#shared/rf/problem";
import type { Session } from "#shared/session/session";
import { unlessMissing } from "../../store/file-problems";
import { SessionLibrary } from "../../store/sessions/library";

/** Where sessions that could not be saved wait for the next start: the temporary folder is often on another disk. */
export class RecoveryStore {
  readonly #waiting: SessionLibrary;

  constructor(private readonly library: SessionLibrary) {
    const tag = createHash("sha256").update(`${homedir()} ${library.path}`).digest("hex").slice(0, 16);
    this.#waiting = new SessionLibrary(join(tmpdir(), `feedpoint-unsaved-${tag}`));
  }

  get path(): string {
    return this.#waiting.path;
  }

  async save(sessions: readonly Session[]): Promise<void> {
    if (sessions.length === 0) return;
    try {
      await mkdir(this.path, { recursive: true, mode: 0o700 });
      if (!(await this.#isOurs()))
        throw new Problem("no-permission", "That folder belongs to another user of this computer.");
      for (const session of sessions) await this.#waiting.add(session);
    } catch (error) {
      const names = sessions.map(({ name }) => `“${name}”`).join(" and ");
      const message = `The last changes to ${names} could not be saved, not even in ${this.path}. ${messageOf(error)}`;
      throw new Problem("work-lost", message, { cause: error });
    }
  }

  /** Moves them into the library, beside the sessions as those were last saved. */
  async restore(): Promise<void> {
    if (!(await this.#isOurs())) return;
    for (const id of await this.#waiting.ids()) {
      const session = await this.#waiting.file(id).read();
      await this.library.add({ ...session, name: `${session.name} (rescued)` });
      await rm(this.#waiting.pathOf(id));
    }
    await rm(this.path, { recursive: true });
  }

  /** Anyone can make a folder there. */
  async #isOurs(): Promise<boolean> {
    const stats = await lstat(this.path).catch(unlessMissing);
    return stats !== undefined && stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid);
  }
}
