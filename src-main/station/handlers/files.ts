import { join } from "node:path";
import { atom, batch } from "nanostores";
import type { FileKind, FileTopics, OpenedFile, fileMethods } from "#shared/api/files";
import { newPart, withFixtureOf } from "#shared/bench/part";
import { readSweep } from "#shared/formats/read";
import { summarize } from "#shared/rf/summary";
import { rangeOf } from "#shared/rf/sweep";
import { RecentFiles } from "../../store/recent-files";
import type { Handlers, Opener, Services } from "../services";

export async function fileHandlers(
  { home, bench, antennas }: Services,
  openers: readonly Opener[],
): Promise<Handlers<typeof fileMethods, FileTopics>> {
  const recent = new RecentFiles(join(home, "recent"));
  const $recentFiles = atom<readonly string[]>(await recent.names());

  async function open(file: OpenedFile): Promise<FileKind> {
    const opener = openers.find((candidate) => candidate.accepts(file));
    if (opener) return opener.open(file).then(() => opener.kind);
    showSweep(file);
    // The original is still where it was, so a copy that fails loses nothing.
    await recent.add(file).catch(() => undefined);
    $recentFiles.set(await recent.names());
    return "sweep";
  }

  function showSweep({ name, bytes, frequencyUnit }: OpenedFile): void {
    const { part } = bench.$job.get();
    const { sweep, warnings } = readSweep(bytes, name, { frequencyUnit, mayLackReflection: part !== undefined });
    // A file has been corrected already, unless it says that it is raw.
    const correction = sweep.origin.correctedBy === "none" ? undefined : { calibration: undefined, extensionS: 0 };
    batch(() => {
      if (part) antennas.beginPart(withFixtureOf(sweep, part.simulated ? newPart(part.kind) : part));
      else antennas.setAsideForFile();
      bench.show({ kind: "file", name, raw: sweep, warnings, correction });
      bench.keepTargetNear([rangeOf(sweep)], summarize(sweep).minSwr?.frequencyHz);
    });
  }

  return {
    handlers: {
      "file.open": open,
      "file.reopen": async ({ name, frequencyUnit }) => open({ ...(await recent.read(name)), frequencyUnit }),
    },
    topics: { recentFiles: $recentFiles },
  };
}
