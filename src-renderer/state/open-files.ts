import { atom } from "nanostores";
import type { FileKind } from "#shared/api/files";
import type { UserFile } from "#shared/api/method";
import type { FrequencyUnit } from "#shared/formats/frequency-unit";
import { warningOf } from "#shared/rf/problem";
import { chooseFiles } from "./files";
import { $workspace, closeDialog } from "./navigation";
import { request } from "./station";
import { showToast } from "./toasts";

type Opening = (frequencyUnit?: FrequencyUnit) => Promise<FileKind>;

/** A file that does not say what its frequencies count in, and how to open it once the user has said. */
export const $unitQuestion = atom<{ readonly message: string; readonly answer: Opening } | undefined>();

export async function chooseAndOpen(): Promise<void> {
  for (const file of await chooseFiles()) await openFile(file);
}

export function openFile(file: UserFile): Promise<void> {
  return open(file.name, (frequencyUnit) => request("file.open", { ...file, frequencyUnit }));
}

export function reopenFile(name: string): Promise<void> {
  return open(name, (frequencyUnit) => request("file.reopen", { name, frequencyUnit }));
}

async function open(name: string, opening: Opening): Promise<void> {
  const answer: Opening = async (frequencyUnit) => {
    // Only the Parts workspace takes a sweep for a part's.
    if ($workspace.get() !== "parts") await request("part.end");
    const kind = await opening(frequencyUnit);
    closeDialog();
    $unitQuestion.set(undefined);
    if (kind === "session") $workspace.set("sessions");
    else if (kind !== "sweep") showToast(`Imported the ${kind} ${name}.`);
    else if (["sessions", "tools"].includes($workspace.get())) $workspace.set("tune");
    return kind;
  };
  try {
    await answer();
  } catch (error) {
    const { code, message } = warningOf(error);
    if (code !== "ambiguous-unit") throw error;
    $unitQuestion.set({ message, answer });
  }
}
