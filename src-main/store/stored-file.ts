import { basename, dirname } from "node:path";
import { attempt } from "#shared/rf/problem";
import { withFileLock } from "./file-lock";
import { unlessMissing } from "./file-problems";
import { makeFolder, readUserFile, writeSafely } from "./files";
import { type StoredFormat, decodeStored, decodeWithFields, encodeStored } from "./stored-format";
import { withUnknownFields } from "./unknown-fields";

export async function readStored<T>(path: string, format: StoredFormat<T>): Promise<T> {
  return decodeStored(format, await readUserFile(path), basename(path));
}

export function writeStored<T>(path: string, format: StoredFormat<T>, value: T): Promise<void> {
  return updateStored(path, format, () => value);
}

/**
 * Changes one of Feedpoint's own files, or makes it and its folder. Fields that this version does not know stay. A newer
 * version's file is refused; a damaged one is first copied to `<path>.damaged-<time>`, and counts as none.
 */
export async function updateStored<T>(path: string, format: StoredFormat<T>, change: (old?: T) => T): Promise<void> {
  await makeFolder(dirname(path));
  await withFileLock(path, async (replace) => {
    const bytes = await readUserFile(path).catch(unlessMissing);
    const old = bytes && attempt(() => decodeWithFields(format, bytes, basename(path)));
    if (old?.problem?.code === "newer-version") throw old.problem;
    if (bytes?.length && old?.problem) await writeSafely(`${path}.damaged-${Date.now()}`, bytes);
    const { value, fields } = old?.value ?? {};
    await replace(encodeStored(format, withUnknownFields(fields, value, change(value)) as T));
  });
}
