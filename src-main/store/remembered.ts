import { basename } from "node:path";
import type { WritableAtom } from "nanostores";
import type { z } from "zod";
import { type Warning, warningOf } from "#shared/problem";
import { fromExactJson } from "./exact-json";
import { unlessMissing } from "./file-problems";
import { readUserFile } from "./files";
import { writeStored } from "./stored-file";
import { type StoredFormat, decodeStored } from "./stored-format";
import { textOf } from "./stored-text";

export type Atoms<T> = { readonly [Field in keyof Required<T>]: WritableAtom<T[Field]> };

export interface FieldFormat<T> extends StoredFormat<T> {
  readonly schema: z.ZodType<T> & { readonly shape: Record<string, z.ZodType> };
}

/**
 * Fills atoms from a file, and writes the file whenever one of them changes. No file can stop the start.
 * Gives a function that resolves when the last change has been written, or its failure reported.
 */
export async function remember<T extends object>(
  path: string,
  format: FieldFormat<T>,
  atoms: Atoms<T>,
  report: (problem: Warning) => void,
): Promise<() => Promise<void>> {
  const fields = Object.entries<WritableAtom<unknown>>(atoms);
  const { stored, writable } = await load(path, format, report);
  for (const [field, $value] of fields) if (field in stored) $value.set(stored[field]);

  let saved = Promise.resolve();
  let waiting = false;
  const save = (): Promise<void> => {
    waiting = false;
    const value = Object.fromEntries(fields.map(([field, $value]) => [field, $value.get()])) as T;
    return writeStored(path, format, value).catch((error: unknown) => report(warningOf(error)));
  };
  const saveSoon = (): void => {
    if (!waiting) saved = saved.then(save);
    waiting = true;
  };
  if (writable) for (const [, $value] of fields) $value.listen(saveSoon);
  return () => saved;
}

async function load<T extends object>(
  path: string,
  format: FieldFormat<T>,
  report: (problem: Warning) => void,
): Promise<{ stored: Record<string, unknown>; writable: boolean }> {
  let bytes: Uint8Array | undefined;
  try {
    bytes = await readUserFile(path).catch(unlessMissing);
    return { stored: bytes ? { ...decodeStored(format, bytes, basename(path)) } : {}, writable: true };
  } catch (error) {
    const { code, message } = warningOf(error);
    const isDamaged = bytes && code !== "newer-version";
    const stored = bytes && isDamaged ? salvage(textOf(bytes), format) : {};
    const found = Object.keys(stored).join(", ");
    const outcome = isDamaged
      ? `${found ? `Recovered: ${found}.` : "Nothing could be recovered."} The file is kept beside the new one.`
      : "Until then, changes to what it holds are not saved.";
    report({ code: `${format.kind}-${code}`, message: `${message} ${outcome}` });
    return { stored, writable: Boolean(isDamaged) };
  }
}

/** Each field starts a line that is indented by two spaces, so whole fields can be found in a broken file. */
function salvage<T>(text: string, { schema }: FieldFormat<T>): Record<string, unknown> {
  const found: Record<string, unknown> = {};
  for (const piece of text.split(/^(?= {2}"|\})/m)) {
    const [, field, json] = /^ {2}"(\w+)": ([^]*)/.exec(piece) ?? [];
    try {
      if (Object.hasOwn(schema.shape, field)) {
        found[field] = schema.shape[field].parse(fromExactJson(json.trimEnd().replace(/,$/, "")));
      }
    } catch {
      // This is the damaged part.
    }
  }
  return found;
}
