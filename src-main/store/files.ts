import type { Stats } from "node:fs";
import { type FileHandle, mkdir, open, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Problem } from "#shared/rf/problem";
import { errorCodeOf, onFile } from "./file-problems";
import { refuseReadOnly, refuseReplacing } from "./overwriting";
import { textOf } from "./stored-text";

export const MOST_FILE_BYTES = 100 * 2 ** 20;

export type FileContent = string | Uint8Array | readonly Uint8Array[];

/** Reads a whole file. One over 100 MB is refused before it is read. */
export function readUserFile(path: string): Promise<Uint8Array> {
  return onFile("read", path, async () => {
    const stats = await stat(path);
    if (!stats.isFile()) return readStream(path);
    if (stats.size > MOST_FILE_BYTES) throw tooLarge(path);
    return readFile(path);
  });
}

/** A pipe or a device tells no size, and may never end. */
async function readStream(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  const file = await open(path);
  for await (const chunk of file.createReadStream({ end: MOST_FILE_BYTES })) chunks.push(chunk as Buffer);
  const bytes = Buffer.concat(chunks);
  if (bytes.length > MOST_FILE_BYTES) throw tooLarge(path);
  return bytes;
}

function tooLarge(path: string): Problem {
  return new Problem("too-large", `${path} is too large: the limit is 100 MB.`);
}

/** Write, sync, rename, sync the folder: whatever happens, the path holds all of the old content or all of the new. */
export function writeSafely(path: string, content: FileContent): Promise<void> {
  return onFile("write", path, async () => {
    const old = await stat(path).catch(() => undefined);
    // A pipe or a device must not be replaced by a file.
    if (old && !old.isFile()) return writeFile(path, content);
    if (old) await checkReplaceable(path, old, content);
    const target = old ? await realpath(path) : path;
    const draft = join(dirname(target), `.feedpoint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    try {
      await writeSynced(await open(draft, "wx", old?.mode), content);
      await renamePatiently(draft, target);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      throw error;
    }
    await syncFolder(dirname(target));
  });
}

/** Refuses to replace a read-only file, stored work of another kind than `content`, or a session in the library. */
export async function checkReplaceable(path: string, old: Stats, content: FileContent): Promise<void> {
  await refuseReadOnly(path, old);
  const oldText = await readUserFile(path).then(textOf, () => "");
  const [start = ""] = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  await refuseReplacing(path, old, oldText, typeof start === "string" ? start : textOf(start.subarray(0, 512)));
}

/** Fills a file and closes it. Not write-file-atomic: it takes a short write, as a filling disk gives, for success. */
export async function writeSynced(file: FileHandle, content: FileContent): Promise<void> {
  try {
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Windows refuses a rename while a reader or a virus scanner has the file open. */
export async function renamePatiently(from: string, to: string, triesLeft = 20): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    const isPassing = process.platform === "win32" && ["EPERM", "EACCES", "EBUSY"].includes(errorCodeOf(error));
    if (!isPassing || triesLeft === 0) throw error;
    await pause(50);
    await renamePatiently(from, to, triesLeft - 1);
  }
}

/** Makes a rename last through a power cut, where the system can: Windows and some network disks sync no folders. */
export async function syncFolder(folder: string): Promise<void> {
  try {
    const handle = await open(folder);
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!["EPERM", "EACCES", "EISDIR", "EINVAL", "ENOTSUP"].includes(errorCodeOf(error))) throw error;
  }
}

/**
 * Creates a folder and those above it, so that they last through a power cut.
 * Not mkdir's `recursive`: that reports a read-only disk as a missing folder.
 */
export async function makeFolder(folder: string): Promise<void> {
  if (await isFolder(folder)) return;
  const parent = dirname(folder);
  if (parent !== folder) await makeFolder(parent);
  await onFile("create", folder, async () => {
    await mkdir(folder).catch(async (error: unknown) => {
      // Another writer may have been quicker.
      if (!(await isFolder(folder))) throw error;
    });
    await syncFolder(parent);
  });
}

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

export async function moveFile(from: string, to: string): Promise<void> {
  await makeFolder(dirname(to));
  await onFile("move", from, async () => {
    await renamePatiently(from, to);
    await syncFolder(dirname(to));
  });
}
