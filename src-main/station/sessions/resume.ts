import { join } from "node:path";
import { atom, computed } from "nanostores";
import { z } from "zod";
import { messageOf, warningOf } from "#shared/rf/problem";
import { sweepSchema, warningSchema } from "#shared/rf/schemas";
import { unlessMissing } from "../../store/file-problems";
import { persistAtoms } from "../../store/persist-atoms";
import { readStored, writeStored } from "../../store/stored-file";
import { unchanged } from "../../store/stored-format";
import type { SweepSource } from "../bench";
import type { Services } from "../services";
import { RecoveryStore } from "./recovery-store";

export const OPEN_SESSION_FORMAT = {
  kind: "open-session",
  version: 2,
  migrations: { 1: unchanged },
  extension: ".json",
  /** `antennaId` is the antenna that waits while `id` is a part's session. */
  schema: z.object({ id: z.string().optional(), antennaId: z.string().optional() }),
};

/** Takes up the work where it was left. No file can stop the start. Gives the function that puts it all away. */
export async function resume(services: Services): Promise<() => Promise<void>> {
  const { home, bench, editors, antennas } = services;
  const report = (error: unknown): void => bench.notify(warningOf(error));
  const recovery = new RecoveryStore(editors.library);
  await recovery.restore().catch((error: unknown) => {
    const message = `Work that could not be saved last time is still not in the library. It is in ${recovery.path}. ${messageOf(error)}`;
    bench.notify({ code: "unsaved-work", message });
  });

  const [$lastId, $antennaId] = [atom<string | undefined>(), atom<string | undefined>()];
  const idSaved = await persistAtoms(
    join(home, "open-session.json"),
    OPEN_SESSION_FORMAT,
    { id: $lastId, antennaId: $antennaId },
    bench.notify,
  );
  for (const id of [$antennaId.get(), $lastId.get()]) {
    if (id !== undefined) await antennas.resume(id).catch(unlessMissing).catch(report);
  }
  // After a look at a file, the next start goes on with the antenna from before.
  computed([editors.$openId, antennas.$setAside], (id, aside) => id ?? aside?.id).listen((id) => $lastId.set(id));
  computed([editors.$openId, antennas.$setAside, bench.$job], (id, aside, { part }) =>
    part && id !== undefined ? aside?.id : undefined,
  ).listen((id) => $antennaId.set(id));

  const saveLastSweep = await rememberLastSweep(services);
  return async () => {
    const [unsaved] = await Promise.all([editors.close(), saveLastSweep(), idSaved()]);
    await recovery.save(unsaved);
  };
}

export const LAST_SWEEP_FORMAT = {
  kind: "last-sweep",
  version: 2,
  migrations: { 1: unchanged },
  extension: ".json",
  schema: z.object({
    raw: sweepSchema,
    warnings: z.array(warningSchema).readonly(),
  }),
};

/** Often enough to lose little in a crash, and seldom enough to spare a memory card. */
const SAVE_EVERY_MS = 3000;

/** Brings back the last live sweep, marked as old, and keeps it saved. Gives a function that writes the newest. */
async function rememberLastSweep({ home, bench }: Services): Promise<() => Promise<void>> {
  const path = join(home, "last-sweep.json");
  let hasReported = false;
  function reportOnce(error: unknown): undefined {
    if (!hasReported) bench.notify({ ...warningOf(error), code: "last-sweep" });
    hasReported = true;
  }

  const stored = await readStored(path, LAST_SWEEP_FORMAT).catch(unlessMissing).catch(reportOnce);
  if (stored && !bench.$job.get().part)
    bench.show({ kind: "live", stale: true, name: stored.raw.origin.name, ...stored });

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
    written = written.then(() => writeStored(path, LAST_SWEEP_FORMAT, { raw, warnings })).catch(reportOnce);
    return written;
  }

  const unlisten = bench.$source.listen((source) => {
    if (source?.kind !== "live" || source.stale || bench.$job.get().part) return;
    unsaved = source;
    if (!resting) void save();
  });
  return () => {
    unlisten();
    return save();
  };
}
