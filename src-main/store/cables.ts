import { join } from "node:path";
import type { Feedline } from "#shared/feedline/feedline";
import { feedlineSchema } from "#shared/feedline/schema";
import { Collection } from "./collection";
import { writeSafely } from "./files";
import { readStored } from "./stored-file";
import { type StoredFormat, encodeStored, unchanged } from "./stored-format";

export const CABLE_FORMAT: StoredFormat<Feedline> = {
  kind: "cable",
  version: 2,
  migrations: { 1: unchanged },
  extension: ".cable.json",
  schema: feedlineSchema,
};

export function readFeedlineFile(path: string): Promise<Feedline> {
  return readStored(path, CABLE_FORMAT);
}

export function writeFeedlineFile(path: string, feedline: Feedline): Promise<void> {
  return writeSafely(path, encodeStored(CABLE_FORMAT, feedline));
}

/** The user's own and measured cables. */
export function cableCollection(home: string): Collection<Feedline> {
  return new Collection(join(home, "cables"), CABLE_FORMAT);
}
