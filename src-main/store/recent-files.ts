import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { UserFile } from "#shared/api/method";
import { safeWithExtension } from "#shared/formats/file-name";
import { makeFolder, readUserFile, writeSafely } from "./files";

const MOST_FILES = 8;

/** Copies of the files opened last. A browser never tells a file's path, and a memory stick may be gone. */
export class RecentFiles {
  constructor(private readonly folder: string) {}

  /** Newest first. */
  async names(): Promise<string[]> {
    const names = (await readdir(this.folder).catch(() => [])).filter((name) => !name.startsWith("."));
    const times = await Promise.all(names.map((name) => stat(join(this.folder, name)).catch(() => undefined)));
    return names
      .map((name, i) => ({ name, savedMs: times[i]?.mtimeMs ?? 0 }))
      .sort((a, b) => b.savedMs - a.savedMs)
      .map(({ name }) => name);
  }

  async add({ name, bytes }: UserFile): Promise<void> {
    await makeFolder(this.folder);
    await writeSafely(join(this.folder, safeWithExtension(name)), bytes);
    for (const old of (await this.names()).slice(MOST_FILES)) await rm(join(this.folder, old), { force: true });
  }

  async read(name: string): Promise<UserFile> {
    return { name, bytes: await readUserFile(join(this.folder, safeWithExtension(name))) };
  }
}
