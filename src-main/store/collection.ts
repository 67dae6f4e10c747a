import { randomBytes } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { Problem, type Warning } from "#shared/rf/problem";
import { folded } from "#shared/session/session";
import { onFile, unlessMissing } from "./file-problems";
import { moveFile } from "./files";
import { readStored, writeStored } from "./stored-file";
import type { StoredFormat } from "./stored-format";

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
    if (!staysInFolder)
      throw new Problem("not-found", `Nothing is stored as "${id}". It may have been deleted or renamed.`);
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

interface CollectionListing<T> {
  readonly items: readonly { readonly id: string; readonly value: T }[];
  /** Files that are damaged or from a newer version. They stay as they are. */
  readonly unreadable: readonly (Warning & { readonly id: string })[];
}

/** A folder of named things of one format, such as calibrations. */
export class Collection<T> extends Folder {
  constructor(
    folder: string,
    private readonly format: StoredFormat<T>,
  ) {
    super(folder, format.extension);
  }

  async list(): Promise<CollectionListing<T>> {
    const items = [];
    const unreadable = [];
    for (const id of await this.ids()) {
      try {
        items.push({ id, value: await this.read(id) });
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        unreadable.push({ id, code: error.code, message: error.message });
      }
    }
    return { items, unreadable };
  }

  async read(id: string): Promise<T> {
    return readStored(this.pathOf(id), this.format);
  }

  /** Stores a new item, whatever its name, and gives its id. */
  async add(name: string, value: T): Promise<string> {
    const id = newId(name);
    await this.write(id, value);
    return id;
  }

  async write(id: string, value: T): Promise<void> {
    await writeStored(this.pathOf(id), this.format, value);
  }
}
