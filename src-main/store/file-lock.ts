import { randomBytes } from "node:crypto";
import { open, readdir, realpath, rm, stat, utimes, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { Problem } from "#shared/rf/problem";
import { errorCodeOf, onFile, unlessMissing } from "./file-problems";
import { type FileContent, renamePatiently, syncFolder, writeSynced } from "./files";
import { refuseReadOnly } from "./overwriting";

// Writers take turns by their drafts: each makes one beside the file, and goes ahead when its own is the only one.
// As with Git's index.lock, the lock is the very file that is renamed into place. So a writer that was wrongly given
// up for dead finds its draft gone and starts again, where the holder of a separate lock would undo its successor's work.

const DRAFT = ".feedpoint-draft-";
const HEARTBEAT_MS = 1000;
const ABANDONED_AFTER_MS = 8000;
const PATIENCE_MS = 30_000;
const POLL_MS = 5;

type Replace = (content: FileContent) => Promise<void>;

/** Runs `work` while no other process or call does so for this path. It is run again if it loses its turn. */
export function withFileLock<T>(path: string, work: (replace: Replace) => Promise<T>): Promise<T> {
  return onFile("write", path, async () => {
    const target = await realpath(path).catch(() => path);
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const draft = new Draft(target);
      const heartbeat = setInterval(() => void draft.touch(), HEARTBEAT_MS);
      try {
        await draft.awaitTurn(deadline);
        return await work((content) => draft.commit(content));
      } catch (error) {
        if (!draft.explains(error)) throw error;
      } finally {
        clearInterval(heartbeat);
        await draft.withdraw().catch(() => undefined);
      }
    }
  });
}

class Draft {
  readonly #folder: string;
  readonly #prefix: string;
  /** Sorts by age, and ends in the process id. */
  readonly #name: string;
  readonly #path: string;
  #isCommitting = false;

  constructor(private readonly target: string) {
    this.#folder = dirname(target);
    this.#prefix = `${DRAFT}${crc32(basename(target).toLowerCase()).toString(16)}-`;
    this.#name = `${this.#prefix}${Date.now()}-${randomBytes(4).toString("hex")}-${process.pid}`;
    this.#path = join(this.#folder, this.#name);
  }

  /** Of two that meet, the younger steps back, so the one that has waited longest is next. */
  async awaitTurn(deadline: number): Promise<void> {
    while (Date.now() < deadline) {
      await writeFile(this.#path, "");
      const rivals = await this.#rivals();
      if (rivals.length === 0) return;
      if (rivals.some((rival) => rival < this.#name)) await this.withdraw();
      await pause(POLL_MS);
    }
    throw new Problem(
      "busy",
      `Cannot write ${this.target}: another Feedpoint has been writing it for too long. Close that one, and try again.`,
    );
  }

  async commit(content: FileContent): Promise<void> {
    this.#isCommitting = true;
    const old = await stat(this.target).catch(unlessMissing);
    if (old && !old.isFile())
      throw new Problem("file-error", `Cannot write ${this.target}: it is not a plain file. Use another name.`);
    if (old) await refuseReadOnly(this.target, old);
    const file = await open(this.#path, "r+");
    // Memory sticks have no modes to keep.
    if (old) await file.chmod(old.mode).catch(() => undefined);
    await writeSynced(file, content);
    await renamePatiently(this.#path, this.target);
    await syncFolder(this.#folder);
  }

  /** Whether an error means only that another writer has cleared this draft away. */
  explains(error: unknown): boolean {
    return this.#isCommitting && errorCodeOf(error) === "ENOENT";
  }

  async touch(): Promise<void> {
    await utimes(this.#path, new Date(), new Date()).catch(() => undefined);
  }

  async withdraw(): Promise<void> {
    await rm(this.#path, { force: true });
  }

  /** The other drafts of this file. What dead writers have left in the folder is cleared away. */
  async #rivals(): Promise<string[]> {
    const rivals = [];
    for (const name of await readdir(this.#folder)) {
      if (!name.startsWith(DRAFT) || name === this.#name) continue;
      const path = join(this.#folder, name);
      if (await isAbandoned(path)) await rm(path, { force: true });
      else if (name.startsWith(this.#prefix)) rivals.push(name);
    }
    return rivals;
  }
}

/** After a restart the process id may be another program's, so silence counts as death too. */
async function isAbandoned(draft: string): Promise<boolean> {
  if (!isRunning(Number(draft.slice(draft.lastIndexOf("-") + 1)))) return true;
  const stats = await stat(draft).catch(unlessMissing);
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_AFTER_MS;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCodeOf(error) === "EPERM";
  }
}
