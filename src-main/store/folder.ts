import { randomBytes } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { Problem } from "#shared/rf/problem";
import { folded } from "#shared/session/names";
import { onFile, unlessMissing } from "./file-problems";
import { moveFile } from "./files";

/** A folder with a file for each item. An item's id is its file's name without the extension. */
export class Folder {
  constructor(
    readonly path: string,
    private readonly extension: string,
  ) {}

  async ids(): Promise<string[]> {
    const files = (await onFile("read", this.path, () => readdir(this.path)).catch(unlessMissing)) ?? [];
    return files
      .filter((file) => file.endsWith(this.extension) && !file.startsWith("."))
      .map((file) => file.slice(0, -this.extension.length))
      .sort();
  }

  pathOf(id: string, subfolder = ""): string {
    const staysInFolder = id !== "" && !id.startsWith(".") && !/[/\\\0]/.test(id);
    if (!staysInFolder) throw new Problem("not-found", `Nothing is stored as "${id}".`);
    return join(this.path, subfolder, id + this.extension);
  }

  /** Moves a file into `deleted`, from where `restore` brings it back. */
  async remove(id: string): Promise<void> {
    await moveFile(this.pathOf(id), this.pathOf(id, "deleted"));
  }

  async restore(id: string): Promise<void> {
    if ((await this.ids()).includes(id)) return;
    await moveFile(this.pathOf(id, "deleted"), this.pathOf(id));
  }
}

/** An id that hints at the name and is safe on every system. Its random end keeps two writers apart, and `CON` harmless. */
export function newId(name: string): string {
  const words =
    folded(name)
      .slice(0, 40)
      .match(/[a-z0-9]+/g) ?? [];
  return [...words, randomBytes(4).toString("hex")].join("-");
}
