import { basename, dirname } from "node:path";
import { attempt } from "#shared/problem";
import { unlessMissing } from "./file-problems";
import { makeFolder, moveFile, readUserFile, writeSafely } from "./files";
import { type StoredFormat, decodeStored, encodeStored } from "./stored-format";

export async function readStored<T>(path: string, format: StoredFormat<T>): Promise<T> {
  return decodeStored(format, await readUserFile(path), basename(path));
}

/**
 * Writes one of Feedpoint's own files, and its folder if need be. A newer version's file is refused;
 * a damaged one is first moved to `<path>.damaged-<time>`.
 */
export async function writeStored<T>(path: string, format: StoredFormat<T>, value: T): Promise<void> {
  await makeFolder(dirname(path));
  const old = await readUserFile(path).catch(unlessMissing);
  const problem = old && attempt(() => decodeStored(format, old, basename(path))).problem;
  if (problem?.code === "newer-version") throw problem;
  if (problem) await moveFile(path, `${path}.damaged-${Date.now()}`);
  await writeSafely(path, encodeStored(format, value));
}
