import { atom, computed, onMount } from "nanostores";
import type { UserFile } from "#shared/api/method";
import type { LibraryContents } from "#shared/api/session";
import type { FrequencyUnit } from "#shared/formats/frequency-unit";
import { type Warning, warningOf } from "#shared/rf/problem";
import { chooseFiles, saveFile } from "./files";
import { $workspace } from "./navigation";
import { $unitQuestion } from "./open-files";
import { $channelState, request, topic } from "./station";
import { showProblem, showToast } from "./toasts";

interface Named {
  readonly id: string;
  readonly name: string;
}

/** A session that would not open, and what can be recovered from it. */
export const $damaged = atom<(Warning & { readonly id: string }) | undefined>();

export const isDamage = (code: string): boolean => ["damaged", "wrong-format"].includes(code);

export async function openSession(id: string): Promise<void> {
  try {
    await request("session.open", { id });
  } catch (error) {
    const problem = warningOf(error);
    if (!isDamage(problem.code)) throw error;
    $damaged.set({ id, ...problem });
    await readLibrary();
  }
}

export async function showSweep(id: string, { correctAgain = false } = {}): Promise<void> {
  await request("kept.show", { id, correctAgain });
  $workspace.set(topic("job").get().part ? "parts" : "tune");
}

export async function deleteSession({ id, name }: Named): Promise<void> {
  await request("session.delete", { id });
  showToast(`Deleted “${name}”.`, { undo: () => request("session.restore", { id }) });
}

export async function deleteSweep({ id, name }: Named): Promise<void> {
  await request("kept.delete", { id });
  showToast(`Deleted “${name}”.`, { undo: () => request("kept.restore", { id }) });
}

export async function exportSession({ id, name }: Named): Promise<void> {
  await saveFile(`${name}.feedpoint`, await request("session.export", { id }));
}

export async function chooseAndImport(): Promise<void> {
  await importFiles(await chooseFiles({ multiple: true }));
}

/** One bad file does not stop the rest. A unit is asked for once, and holds for the later files that name none. */
async function importFiles(files: readonly UserFile[], answer?: FrequencyUnit): Promise<void> {
  for (const [index, file] of files.entries()) {
    const problem = await importFile(file, answer).catch(warningOf);
    if (problem?.code === "ambiguous-unit") return askUnit(problem.message, files.slice(index));
    if (problem) showProblem(problem.message);
  }
}

async function importFile(file: UserFile, answer: FrequencyUnit | undefined): Promise<undefined> {
  const warnings = await request("session.import", file).catch((error: unknown) => {
    if (!answer || warningOf(error).code !== "ambiguous-unit") throw error;
    return request("session.import", { ...file, frequencyUnit: answer });
  });
  for (const { message } of warnings) showProblem(message);
}

function askUnit(message: string, files: readonly UserFile[]): void {
  $unitQuestion.set({
    message,
    answer: async (frequencyUnit) => {
      $unitQuestion.set(undefined);
      await importFiles(files, frequencyUnit);
      return "sweep";
    },
  });
}

/** Lets a burst of typing pass before the folder is read again. */
const SETTLE_MS = 200;

/** The library as it was last read. It is read again, while it is in sight, whenever it may have changed. */
export const $library = atom<{ readonly contents?: LibraryContents; readonly problem?: Warning }>({});

const $signs = computed(
  [topic("session"), topic("saving"), $channelState],
  (session, saving, channel) => `${session?.id} ${saving.state} ${channel}`,
);

export async function readLibrary(): Promise<void> {
  try {
    $library.set({ contents: await request("session.list") });
  } catch (error) {
    if ($channelState.get() === "open") $library.set({ ...$library.get(), problem: warningOf(error) });
  }
}

onMount($library, () => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const readSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void readLibrary(), SETTLE_MS);
  };
  void readLibrary();
  const unlisten = [$signs.listen(readSoon), topic("keptSweeps").listen(readSoon)];
  // The command line may have written while another window had the focus.
  addEventListener("focus", readSoon);
  return () => {
    for (const stop of unlisten) stop();
    removeEventListener("focus", readSoon);
    clearTimeout(timer);
  };
});
