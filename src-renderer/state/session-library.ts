import { atom, computed, onMount } from "nanostores";
import type { LibraryContents } from "#shared/api/session";
import { type Warning, warningOf } from "#shared/rf/problem";
import { $channelState, request, topic } from "./station";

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
