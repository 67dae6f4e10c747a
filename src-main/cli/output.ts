import { type Warning, messageOf } from "#shared/rf/problem";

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
    const json = JSON.stringify({ ...fields, warnings }, (_, value: unknown) => value ?? null, 2);
    process.stdout.write(`${json}\n`);
    return;
  }
  const report = [...lines, ...warnings.map(({ message }) => `Warning: ${message}`)];
  process.stdout.write(`${harmless(report.join("\n"))}\n`);
}

export function printError(error: unknown): void {
  process.stderr.write(`feedpoint: ${harmless(messageOf(error))}\n`);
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
