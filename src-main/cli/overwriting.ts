import { realpath } from "node:fs/promises";
import { Problem } from "#shared/rf/problem";

/** A measurement must not be lost to a slip in `--out`. */
export async function refuseOverwriting(out: string, inputs: readonly (string | undefined)[]): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [out, ...inputs].map((path) => realpath(path ?? "").catch(() => undefined)),
  );
  if (target === undefined || !sources.includes(target)) return;
  throw new Problem(
    "bad-options",
    `${out} is one of the files being read, and would be lost. Give the output another name.`,
  );
}
