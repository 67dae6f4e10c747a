import { constants } from "node:fs";
import { access, mkdtemp, realpath, rmdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Problem, type Warning, messageOf } from "#shared/rf/problem";
import { onFile, unlessMissing } from "../store/file-problems";
import { checkReplaceable } from "../store/files";

export interface OutputOptions {
  readonly json?: boolean;
}

/** A command's answer, in both of its forms. */
export interface CommandResult {
  /** In SI units. Its fields are public: add freely, rename none. What is infinite or unknown becomes null. */
  readonly fields: object;
  readonly lines: readonly string[];
  readonly warnings?: readonly Warning[];
}

export function print({ fields, lines, warnings = [] }: CommandResult, options: OutputOptions): void {
  if (options.json) {
    const listed = warnings.map(({ code, message }) => ({ code, message }));
    const json = JSON.stringify({ ...fields, warnings: listed }, (_, value: unknown) => value ?? null, 2);
    process.stdout.write(`${json}\n`);
    return;
  }
  const report = [...lines, ...warnings.map(({ message }) => `Warning: ${message}`)];
  process.stdout.write(`${harmless(report.join("\n"))}\n`);
}

/** The analyzers' messages also show in the window, so they name settings and leave the flags to this. */
const UNANSWERED_CODES = ["no-answer", "not-an-analyzer"];
const PORT_FLAGS =
  "A RigExpert needs --model rigexpert. A serial port's baud rate and DTR are set by --baud and --dtr.\n";

export function printError(error: unknown): void {
  // A progress bar may be on the line.
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  const isUnanswered = error instanceof Problem && UNANSWERED_CODES.includes(error.code);
  process.stderr.write(`feedpoint: ${harmless(messageOf(error))}\n${isUnanswered ? PORT_FLAGS : ""}`);
}

/** Names and notes come from files, and must not steer the terminal: of the control characters, only line ends stay. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

/** Rows of cells as lines with aligned columns. */
export function textTable(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join("  ")
      .trimEnd(),
  );
}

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

/** Finds out now, and not after a long sweep, that a file cannot be written. Leaves nothing behind. */
export function checkWritable(path: string): Promise<void> {
  return onFile("write", path, async () => {
    const existing = await stat(path).catch(unlessMissing);
    if (existing?.isDirectory()) throw new Problem("file-error", `Cannot write ${path}: it is a folder, not a file.`);
    if (existing && !existing.isFile()) return access(path, constants.W_OK);
    if (existing) await checkReplaceable(path, existing, "");
    // Only trying tells: rights alone do not, for root or on a network disk.
    await rmdir(await mkdtemp(join(dirname(path), ".feedpoint-")));
  });
}
