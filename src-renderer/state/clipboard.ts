import Papa from "papaparse";
import { Problem, messageOf } from "#shared/rf/problem";
import { showToast } from "./toasts";

/** Browsers give no clipboard to a page that came over plain HTTP, as the phone's does. */
export const HAS_CLIPBOARD = "clipboard" in navigator;

/** With tabs between the cells, as spreadsheets paste it. No cell can become a formula there. */
export function copyTable(rows: readonly (readonly string[])[]): Promise<void> {
  const text = Papa.unparse(rows as string[][], { delimiter: "\t", newline: "\n", escapeFormulae: true });
  return copy("table", { "text/plain": new Blob([text], { type: "text/plain" }) });
}

/** Takes a promise, because Safari allows writing only during the click itself. */
export function copyPicture(png: Promise<Blob>): Promise<void> {
  return copy("picture", { "image/png": png });
}

async function copy(what: string, content: Record<string, Blob | Promise<Blob>>): Promise<void> {
  await navigator.clipboard.write([new ClipboardItem(content)]).catch((cause: unknown) => {
    throw new Problem("no-clipboard", `The ${what} could not be copied. ${messageOf(cause)}`, { cause });
  });
  showToast(`Copied the ${what}.`);
}
