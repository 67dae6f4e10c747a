import { type ReadableAtom, type WritableAtom, atom } from "nanostores";
import { desktop } from "./desktop";

// What exists only in this page: it must outlast a crash of the page, and not be dropped unasked.

const restored = desktop?.restoredState() ?? new Map<string, unknown>();

/** An atom of plain data, which the desktop application holds a copy of for when it has to start the page again. */
export function restorableAtom<T>(name: string, initial: T): WritableAtom<T> {
  const $value = atom(restored.has(name) ? (restored.get(name) as T) : initial);
  $value.listen((value) => desktop?.backUpState(name, value));
  return $value;
}

const unsaved = new Set<string>();

/** Has the user asked before the window closes while `$isUnsaved` holds. `what` is a noun, such as "calibration". */
export function confirmClosingWhile($isUnsaved: ReadableAtom<boolean>, what: string): void {
  $isUnsaved.subscribe((isUnsaved) => {
    if (isUnsaved) unsaved.add(what);
    else unsaved.delete(what);
    if (desktop) desktop.setUnsaved([...unsaved]);
    else window.onbeforeunload = unsaved.size > 0 ? (event) => event.preventDefault() : null;
  });
}
