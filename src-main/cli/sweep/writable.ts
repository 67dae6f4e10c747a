import { constants } from "node:fs";
import { access, mkdtemp, rmdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Problem } from "#shared/rf/problem";
import { onFile, unlessMissing } from "../../store/file-problems";

/** Finds out now, and not after a long sweep, that a file cannot be written. Leaves nothing behind. */
export function checkWritable(path: string): Promise<void> {
  return onFile("write", path, async () => {
    const existing = await stat(path).catch(unlessMissing);
    if (existing?.isDirectory()) throw new Problem("file-error", `Cannot write ${path}: it is a folder, not a file.`);
    if (existing && !existing.isFile()) return access(path, constants.W_OK);
    // Only trying tells: rights alone do not, for root or on a network disk.
    await rmdir(await mkdtemp(join(dirname(path), ".feedpoint-")));
  });
}
