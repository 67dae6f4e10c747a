import { powerSaveBlocker } from "electron";
import { computed } from "nanostores";
import type { Station } from "../station/station";

/** Nobody touches the keyboard from up a ladder. */
export function stayAwakeWhileSweeping({ services: { connection, live } }: Station): void {
  let blocker: number | undefined;
  computed([connection.$link, live.$sweeping], ({ state }, { mode }) => state !== "none" && mode !== "hold").subscribe(
    (isSweeping) => {
      if (blocker !== undefined) powerSaveBlocker.stop(blocker);
      blocker = isSweeping ? powerSaveBlocker.start("prevent-display-sleep") : undefined;
    },
  );
}
