import { join } from "node:path";
import { atom } from "nanostores";
import { z } from "zod";
import { messageOf, warningOf } from "#shared/rf/problem";
import { unlessMissing } from "../../store/file-problems";
import { persistAtoms } from "../../store/persist-atoms";
import type { Services } from "../services";
import type { Editors } from "./editors";
import type { JobLink } from "./job-link";
import { rememberLastSweep } from "./last-sweep";
import { RecoveryStore } from "./recovery-store";

const OPEN_SESSION = {
  kind: "open-session",
  version: 1,
  extension: ".json",
  schema: z.object({ id: z.string().optional() }),
};

/** Takes up the work where it was left. No file can stop the start. Gives the function that puts it all away. */
export async function resume(services: Services, editors: Editors, jobs: JobLink): Promise<() => Promise<void>> {
  const { home, bench } = services;
  const report = (error: unknown): void => bench.notify(warningOf(error));
  const recovery = new RecoveryStore(editors.library);
  await recovery.restore().catch((error: unknown) => {
    const message = `Work that could not be saved last time waits in ${recovery.path}. ${messageOf(error)}`;
    bench.notify({ code: "unsaved-work", message });
  });

  const $lastId = atom<string | undefined>();
  const idSaved = await persistAtoms(join(home, "open-session.json"), OPEN_SESSION, { id: $lastId }, bench.notify);
  const lastId = $lastId.get();
  if (lastId !== undefined) await jobs.resume(lastId).catch(unlessMissing).catch(report);
  editors.$openId.listen((id) => $lastId.set(id));

  const saveLastSweep = await rememberLastSweep(services);
  return async () => {
    const [unsaved] = await Promise.all([editors.close(), saveLastSweep(), idSaved()]);
    await recovery.save(unsaved);
  };
}
