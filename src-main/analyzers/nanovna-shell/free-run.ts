import type { Pass } from "../driver";
import { type Scan, readLastScan } from "./scan";
import type { Shell } from "./shell";

const POLL_MS = 50;

/** Noise changes nearly every row on every sweep. */
const RENEWED_SHARE = 0.9;

/** Longer than a sweep of these analyzers, for when the rows cannot show that one has ended. */
const SWEEP_MS = 1500;

/**
 * A pass on firmware without `scan`. It sweeps by itself, signals no end, and meanwhile prints old values under the
 * new frequencies. So the rows are watched until they have been renewed twice.
 */
export async function sweepFreely(shell: Shell, scan: Scan): Promise<Pass> {
  await shell.ask("pause");
  const oldFrequencies = await shell.ask("frequencies");
  const oldRows = await shell.ask("data 0");
  await shell.ask(`sweep ${scan.startHz} ${scan.stopHz}`);
  const hasMoved = changedShare(oldFrequencies, await shell.ask("frequencies")) > 0;
  const stale = await shell.ask("data 0");
  // Rows that change while it is paused do not show when a sweep has ended.
  const rowsCanTell = changedShare(oldRows, stale) < RENEWED_SHARE;
  const enough = rowsCanTell ? RENEWED_SHARE : Infinity;

  await shell.ask("resume");
  const renewed = await renewal(shell, stale, enough, hasMoved && rowsCanTell ? 4 * SWEEP_MS : SWEEP_MS);
  await renewal(shell, renewed, enough, SWEEP_MS);
  await shell.ask("pause");
  return readLastScan(shell, scan);
}

async function renewal(shell: Shell, before: readonly string[], enough: number, waitMs: number): Promise<string[]> {
  const deadline = performance.now() + waitMs;
  for (;;) {
    await shell.link.drain(POLL_MS);
    const rows = await shell.ask("data 0", { dueMs: SWEEP_MS, firstMs: 2 * SWEEP_MS });
    const isRenewed = rows.length === before.length && changedShare(before, rows) >= enough;
    if (isRenewed || performance.now() > deadline) return rows;
  }
}

/** By content and not by position, so that a lost row does not make all after it look new. */
function changedShare(before: readonly string[], after: readonly string[]): number {
  const known = new Set(before);
  return after.filter((row) => !known.has(row)).length / after.length;
}
