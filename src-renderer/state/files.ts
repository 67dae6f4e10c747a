import type { UserFile } from "#shared/api/method";
import { safeWithExtension } from "#shared/formats/file-name";
import { Problem } from "#shared/rf/problem";
import { desktop } from "./desktop";
import { $remote } from "./station";

// Files in and out: the system's dialogs on the desktop, the browser's own elsewhere.

/** Gives no files if the user cancels. */
export async function chooseFiles({ multiple = false } = {}): Promise<UserFile[]> {
  if (desktop) return desktop.chooseFiles(multiple);
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return Promise.all(Array.from(input.files ?? [], contentOf));
}

export async function contentOf(file: File): Promise<UserFile> {
  const mostMegabytes = $remote.get() ? 15 : 100;
  if (file.size > mostMegabytes * 2 ** 20) {
    throw new Problem("too-large", `${file.name} is too large: the limit here is ${mostMegabytes} MB.`);
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** `name` ends in its extension, and may be any text of the user's before that. */
export async function saveFile(name: string, content: string | Uint8Array): Promise<void> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const file = { name: safeWithExtension(name), bytes };
  if (desktop) await desktop.saveFile(file);
  else download(file);
}

function download({ name, bytes }: UserFile): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
