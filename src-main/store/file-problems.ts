import { Problem, messageOf } from "#shared/rf/problem";

type Cause = readonly [code: string, words: string];

const DISK_FULL: Cause = ["disk-full", "the disk is full. Free some space."];
const NOT_ALLOWED: Cause = ["no-permission", "permission is denied. Check the permissions of the file and its folder."];

const CAUSES: Partial<Record<string, Cause>> = {
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: ["disk-full", "the file is too large for this disk. Use another disk."],
  EROFS: ["read-only", "the folder is read-only. Make it writable, or use another."],
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  ENOENT: ["not-found", "there is no such file or folder."],
  ENOTDIR: ["not-found", "a part of its path is not a folder."],
  EEXIST: ["file-error", "a file has the name of a folder that is needed. Rename that file."],
  EISDIR: ["file-error", "it is a folder, not a file."],
  EBUSY: ["file-error", "another program is using it. Close it there, and try again."],
  ENAMETOOLONG: ["file-error", "the name is too long. Use a shorter one."],
};

/** The system's code for a failure, such as "ENOENT". */
export function errorCodeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Does work on a file, and puts the system's failures into words: "Cannot write x.s1p: the disk is full." */
export async function onFile<T>(verb: string, path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    const [code, words] = CAUSES[errorCodeOf(error)] ?? ["file-error", `${messageOf(error)}.`];
    throw new Problem(code, `Cannot ${verb} ${path}: ${words}`, { cause: error });
  }
}

/** For `catch`: a file that is not there gives undefined. */
export function unlessMissing(error: unknown): undefined {
  if (errorCodeOf(error) === "ENOENT" || errorCodeOf(error) === "not-found") return undefined;
  throw error;
}
