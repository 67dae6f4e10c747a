import { isDeepStrictEqual } from "node:util";
import { isFields } from "./stored-format";

// A script or another program may have added fields to a stored file. A schema strips them, and these put them back.
// In both, `stored` is what the file holds and `known` is what the schema made of it.

export function hasUnknownFields(stored: unknown, known: unknown): boolean {
  if (Array.isArray(stored) && Array.isArray(known)) return stored.some((item, i) => hasUnknownFields(item, known[i]));
  if (!isFields(stored) || !isFields(known)) return false;
  return Object.keys(stored).some((key) => !Object.hasOwn(known, key) || hasUnknownFields(stored[key], known[key]));
}

/** `changed`, with the unknown fields of every object that is still there. In a list, that is an item that is still equal. */
export function withUnknownFields(stored: unknown, known: unknown, changed: unknown): unknown {
  if (!hasUnknownFields(stored, known)) return changed;
  if (Array.isArray(stored) && Array.isArray(known) && Array.isArray(changed)) {
    return changed.map(
      (item: unknown): unknown => stored[known.findIndex((old) => isDeepStrictEqual(old, item))] ?? item,
    );
  }
  if (!isFields(stored) || !isFields(known) || !isFields(changed)) return changed;
  const unknown = Object.entries(stored).filter(([key]) => !Object.hasOwn(known, key) && !Object.hasOwn(changed, key));
  const own = Object.entries(changed).map(([key, value]) => [key, withUnknownFields(stored[key], known[key], value)]);
  return Object.fromEntries([...own, ...unknown]);
}
