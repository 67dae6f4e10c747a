import { type Stats, constants } from "node:fs";
import { access, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { isJson } from "#shared/formats/text/json";
import { Problem } from "#shared/rf/problem";
import { homeFolder } from "./home";
import { type FormatTag, checkFormatTag, formatTagIn } from "./stored-format";

// A file is replaced by renaming another onto it, which the system allows whatever the file is. These say what not to.

/** Root may write anything, so the mode is asked as well as the system. */
export async function refuseReadOnly(path: string, { mode }: Stats): Promise<void> {
  if ((mode & 0o222) === 0) {
    throw new Problem(
      "read-only",
      `Cannot write ${path}: the file is read-only. Make it writable, or use another name.`,
    );
  }
  await access(path, constants.W_OK);
}

/** A result may take the place of an earlier one, but not of work of another kind. */
export async function refuseReplacing(path: string, old: Stats, oldText: string, newText: string): Promise<void> {
  if (old.size === 0) return;
  const kind = kindOf(oldText) ?? KINDS_BY_NAME.find(([name]) => name.test(path))?.[1];
  if (kind === undefined) return;
  const refusal = (what: string): Problem =>
    new Problem("would-overwrite", `${path} is ${what}, and would be lost. Give the output another name.`);
  if (kind !== (kindOf(newText) ?? "sweep")) throw refusal(`a ${kind} file`);
  if (kind === "session" && (await isInLibrary(old))) throw refusal("a session in the library");
  const tag = tagOf(newText);
  if (tag && tagOf(oldText)) checkFormatTag(tag, oldText, path);
}

/** For a file whose start is damaged, or that is not in one of Feedpoint's own formats. */
const KINDS_BY_NAME: readonly (readonly [name: RegExp, kind: string])[] = [
  [/\.feedpoint$/i, "session"],
  [/\.calibration\.json$/i, "calibration"],
  [/\.cable\.json$/i, "cable"],
  [/\.(s[12]p|asd)$/i, "sweep"],
];

/** In other text than JSON, a tag is someone's note. */
const tagOf = (text: string): FormatTag | undefined => (isJson({ text }) ? formatTagIn(text) : undefined);

function kindOf(text: string): string | undefined {
  return tagOf(text)?.kind ?? (/^\W{0,9}Calibration data for NanoVNA/.test(text) ? "calibration" : undefined);
}

/** By the file itself and not by its path, so that no link leads round it. */
async function isInLibrary({ dev, ino }: Stats): Promise<boolean> {
  const folder = join(homeFolder(), "sessions");
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const files = await Promise.all(names.map((name) => stat(join(folder, name)).catch(() => undefined)));
  return files.some((file) => file?.dev === dev && file.ino === ino);
}
