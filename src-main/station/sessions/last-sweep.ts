import { join } from "node:path";
import { z } from "zod";
import { warningOf } from "#shared/rf/problem";
import { sweepSchema } from "#shared/rf/schemas";
import { unlessMissing } from "../../store/file-problems";
import { readStored, writeStored } from "../../store/stored-file";
import type { SweepSource } from "../bench";
import type { Services } from "../services";

const LAST_SWEEP = {
  kind: "last-sweep",
  version: 1,
  extension: ".json",
  schema: z.object({
    raw: sweepSchema,
    warnings: z.array(z.object({ code: z.string(), message: z.string() })).readonly(),
  }),
};

/** Often enough to lose little in a crash, and seldom enough to spare a memory card. */
const SAVE_EVERY_MS = 3000;

/** Brings back the last live sweep, marked as old, and keeps it saved. Gives a function that writes the newest. */
export async function rememberLastSweep({ home, bench }: Services): Promise<() => Promise<void>> {
  const path = join(home, "last-sweep.json");
  let hasReported = false;
  function reportOnce(error: unknown): undefined {
    if (!hasReported) bench.notify({ ...warningOf(error), code: "last-sweep" });
    hasReported = true;
  }

  const stored = await readStored(path, LAST_SWEEP).catch(unlessMissing).catch(reportOnce);
  if (stored) bench.show({ kind: "live", stale: true, name: stored.raw.origin.name, ...stored });

  let unsaved: SweepSource | undefined;
  let resting: NodeJS.Timeout | undefined;
  let written = Promise.resolve();

  function save(): Promise<void> {
    clearTimeout(resting);
    resting = undefined;
    if (!unsaved) return written;
    const { raw, warnings = [] } = unsaved;
    unsaved = undefined;
    resting = setTimeout(() => void save(), SAVE_EVERY_MS).unref();
    written = written.then(() => writeStored(path, LAST_SWEEP, { raw, warnings })).catch(reportOnce);
    return written;
  }

  const unlisten = bench.$source.listen((source) => {
    if (source?.kind !== "live" || source.stale) return;
    unsaved = source;
    if (!resting) void save();
  });
  return () => {
    unlisten();
    return save();
  };
}
