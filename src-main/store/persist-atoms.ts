import { basename } from "node:path";
import type { WritableAtom } from "nanostores";
import type { z } from "zod";
import { type Warning, warningOf } from "#shared/rf/problem";
import { unlessMissing } from "./file-problems";
import { readUserFile } from "./files";
import { listOfLosses, readablePartOf, salvageFields } from "./salvage";
import { updateStored } from "./stored-file";
import { type Fields, type StoredFormat, decodeStored, likelyVersion, migrate } from "./stored-format";
import { textOf } from "./stored-text";

type Atoms<T> = { readonly [Field in keyof Required<T>]: WritableAtom<T[Field]> };

interface FieldFormat<T> extends StoredFormat<T> {
  readonly schema: z.ZodType<T> & { readonly shape: Record<string, z.ZodType> };
}

/**
 * Fills atoms from a file, and writes each back when it changes. The file's other fields stay as they are on the disk,
 * where a second Feedpoint may have changed them. No file can stop the start.
 * Gives a function that resolves when every change has been written, or its failure reported.
 */
export async function persistAtoms<T extends object>(
  path: string,
  format: FieldFormat<T>,
  atoms: Atoms<T>,
  report: (problem: Warning) => void,
): Promise<() => Promise<void>> {
  const fields = Object.entries<WritableAtom<unknown>>(atoms);
  const { stored, writable } = await load(path, format, valuesOf(fields), report);
  for (const [field, $value] of fields) if (field in stored) $value.set(stored[field]);

  const unsaved = new Set<string>();
  let saving = Promise.resolve();

  async function save(): Promise<void> {
    const changed = fields.filter(([field]) => unsaved.has(field));
    if (changed.length === 0) return;
    unsaved.clear();
    try {
      await updateStored(path, format, (old = valuesOf(fields) as T) => ({ ...old, ...valuesOf(changed) }));
    } catch (error) {
      for (const [field] of changed) unsaved.add(field);
      report(warningOf(error));
    }
  }

  const saveInTurn = (): Promise<void> => (saving = saving.then(save));
  for (const [field, $value] of writable ? fields : []) {
    $value.listen(() => {
      unsaved.add(field);
      void saveInTurn();
    });
  }
  return saveInTurn;
}

function valuesOf(fields: readonly (readonly [string, WritableAtom<unknown>])[]): Fields {
  return Object.fromEntries(fields.map(([field, $value]) => [field, $value.get()]));
}

async function load<T extends object>(
  path: string,
  format: FieldFormat<T>,
  defaults: Fields,
  report: (problem: Warning) => void,
): Promise<{ stored: Record<string, unknown>; writable: boolean }> {
  let bytes: Uint8Array | undefined;
  try {
    bytes = await readUserFile(path).catch(unlessMissing);
    return { stored: bytes ? { ...decodeStored(format, bytes, basename(path)) } : {}, writable: true };
  } catch (error) {
    const { code, message } = warningOf(error);
    const isDamaged = bytes && code !== "newer-version";
    const { stored, losses } =
      bytes && isDamaged ? salvage(textOf(bytes), format, defaults) : { stored: {}, losses: [] };
    const lost = losses.length > 0 ? ` Not recovered: ${listOfLosses(losses)}.` : "";
    const found = Object.keys(stored).join(", ");
    const outcome = isDamaged
      ? `${found ? `Recovered: ${found}.${lost}` : "Nothing could be recovered."} A copy of the damaged file will stay in the same folder.`
      : "Until that is put right, changes to these settings are not saved.";
    report({ code: `${format.kind}-${code}`, message: `${message} ${outcome}` });
    return { stored, writable: Boolean(isDamaged) };
  }
}

const MOST_FIELDS = 20;

/** Each field starts a line that is indented by two spaces, so damage to one does not hide the next. */
function salvage<T>(text: string, format: FieldFormat<T>, defaults: Fields): { stored: Fields; losses: string[] } {
  const pieces = text.split(/^(?= {2}"|\})/m, MOST_FIELDS).map((piece) => piece.trim().replace(/^\{|,$/g, ""));
  const readable = pieces.flatMap((piece) => Object.entries(readablePartOf(`{${piece}}`) ?? {}));
  const fields = migrate(format, likelyVersion(format, text), Object.fromEntries(readable));
  const stored: Record<string, unknown> = {};
  const losses: string[] = [];
  for (const [field, schema] of Object.entries(format.schema.shape)) {
    if (!(field in fields)) continue;
    const fallback = defaults[field];
    const salvaged = salvageFields(schema, fields[field], fallback, field);
    // What has no default, such as a calibration, is wrong without any one of its parts.
    const isUsable = salvaged.losses.length === 0 || (fallback !== undefined && salvaged.value !== fallback);
    if (isUsable) stored[field] = schema.parse(salvaged.value);
    losses.push(...(isUsable ? salvaged.losses : [field]));
  }
  return { stored, losses };
}
