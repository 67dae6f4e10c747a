import { Problem, type Warning } from "#shared/rf/problem";
import { Folder, newId } from "./folder";
import { readStored, writeStored } from "./stored-file";
import type { StoredFormat } from "./stored-format";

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
