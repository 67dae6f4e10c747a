import { open, stat } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { sum } from "d3-array";
import { Problem } from "#shared/rf/problem";
import type { Change } from "#shared/session/changes";
import type { Session } from "#shared/session/session";
import { withFileLock } from "../file-lock";
import { errorCodeOf, onFile, unlessMissing } from "../file-problems";
import { MOST_FILE_BYTES, makeFolder, readUserFile, writeSafely } from "../files";
import { decodeSession, looksLikeSession } from "./decode";
import { encodeSession } from "./encode";
import { recordTexts } from "./records";

const USUAL_HEAD_BYTES = 4096;

/** A session's file, which other programs may be writing too. It is read again only when one of them has. */
export class SessionFile {
  #known?: { readonly fingerprint: string; readonly session: Session };

  /** With `beginning`, the file does not exist yet, and the first update makes it. */
  constructor(
    readonly path: string,
    private beginning?: Session,
  ) {}

  async read(): Promise<Session> {
    if (this.beginning) return this.beginning;
    const fingerprint = await this.#fingerprint(await readFirstRecord(this.path));
    if (this.#known?.fingerprint === fingerprint) return this.#known.session;
    const session = await readSessionFile(this.path);
    this.#known = { fingerprint, session };
    return session;
  }

  /** Changes what is on the disk now, and returns once the result is there. What cannot be read is never replaced. */
  async update(change: Change): Promise<Session> {
    if (this.beginning) await makeFolder(dirname(this.path));
    return withFileLock(this.path, async (replace) => {
      // Another writer may have begun the same file meanwhile.
      if (this.beginning && (await stat(this.path).catch(unlessMissing))) this.beginning = undefined;
      const session = change(await this.read());
      const lines = await sessionLines(session);
      await replace(lines);
      this.beginning = undefined;
      this.#known = { fingerprint: await this.#fingerprint(lines[0].toString()), session };
      return session;
    });
  }

  /** The head holds the time of writing to the millisecond, which some disks keep only to two seconds. */
  async #fingerprint(head: string): Promise<string> {
    const { size, mtimeMs } = await onFile("read", this.path, () => stat(this.path));
    return `${size} ${mtimeMs} ${head.trim()}`;
  }
}

export async function readSessionFile(path: string): Promise<Session> {
  return decodeSession(await readUserFile(path), basename(path));
}

/** Writes a session to a place of the user's choice, but not over one that is damaged or from a newer version. */
export async function writeSessionCopy(path: string, session: Session): Promise<void> {
  await readSessionFile(path).catch((error: unknown) => {
    if (["damaged", "newer-version"].includes(errorCodeOf(error))) throw error;
  });
  await writeSafely(path, await sessionLines(session));
}

/** A pipe is never looked into: that would take away what its reader needs. */
export async function isSessionFile(path: string): Promise<boolean> {
  const stats = await onFile("read", path, () => stat(path));
  return stats.isFile() && looksLikeSession(await readStart(path, USUAL_HEAD_BYTES), path);
}

/** The content of a session's file. One too large to be read again is refused. */
export async function sessionLines(session: Session): Promise<Buffer[]> {
  const lines = await encodeSession(session);
  if (sum(lines, (line) => line.length) <= MOST_FILE_BYTES) return lines;
  throw new Problem(
    "session-full",
    `"${session.name}" is full: a session holds at most 100 MB. Go on in a new session.`,
  );
}

/** The text of the head, without reading the sweeps behind it. */
export async function readFirstRecord(path: string): Promise<string> {
  for (let length = USUAL_HEAD_BYTES; ; length *= 8) {
    const bytes = await readStart(path, length);
    const [first = "", second] = recordTexts(bytes);
    if (second || bytes.length < length || length * 8 > MOST_FILE_BYTES) return first;
  }
}

function readStart(path: string, length: number): Promise<Uint8Array> {
  return onFile("read", path, async () => {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0).finally(() => file.close());
    return buffer.subarray(0, bytesRead);
  });
}
