import { useEffectEvent, useLayoutEffect } from "react";
import { perform } from "../state/toasts";

/** Every key of the window. The sheet of shortcuts is made from this. */
export const SHORTCUTS = {
  "1": "Tune",
  "2": "Match",
  "3": "Feedline",
  "4": "Sessions",
  "5": "Tools",
  "6": "Parts",
  r: "Run or hold",
  s: "Sweep once",
  "[": "The band below",
  "]": "The band above",
  k: "Keep this sweep",
  o: "Open a file",
  e: "Export this sweep",
  a: "Analyzer",
  c: "Calibration",
  f: "Subtract the feedline, or stop",
  m: "Add a marker at the cursor",
  d: "Move the marker to the dip",
  h: "Hold this trace, or let it go",
  z: "Zoom in around the cursor",
  x: "Zoom out",
  escape: "Close a dialog, or an enlarged chart",
  l: "Large display",
  t: "Tone",
  ",": "Settings",
  "?": "This sheet",
} as const;

/** A key that works wherever the user is not typing, and no dialog is open. */
export function useShortcut(key: keyof typeof SHORTCUTS, action: () => unknown): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const isTyping = (event.target as Element).matches("input:not([type=radio], [type=checkbox]), textarea, select");
    // Some keyboards need AltGr, which arrives as Ctrl and Alt together, for the brackets.
    const isChord = event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && /^\w$/.test(event.key));
    if (event.key?.toLowerCase() !== key || event.repeat || isChord || isTyping) return;
    if (document.querySelector("dialog[open]")) return;
    event.preventDefault();
    void perform(action);
  });
  // Before the paint, so that the key works as soon as its control shows.
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}
