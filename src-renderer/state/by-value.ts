import { type ReadableAtom, computed } from "nanostores";

/** Follows plain data, but stays the same object while it reads the same, so that nothing renders for a copy. */
export function byValue<T>($data: ReadableAtom<T>): ReadableAtom<T> {
  const $text = computed($data, (data) => JSON.stringify({ data }));
  return computed($text, (text) => (JSON.parse(text) as { data: T }).data);
}
