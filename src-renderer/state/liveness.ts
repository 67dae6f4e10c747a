import { computed } from "nanostores";
import { $view } from "./bench";
import { topic } from "./station";

// What kind of sweep is on show, in values that do not change with every sweep.

/** Only a "live" reading tells how the antenna is at this moment. */
type Liveness = "live" | "held" | "stored" | "old" | "waiting";

export const $liveness = computed([$view, topic("sweeping")], (view, sweeping): Liveness => {
  if (!view) return "waiting";
  if (view.kind !== "live") return "stored";
  return view.stale ? "old" : sweeping.mode === "run" ? "live" : "held";
});

export const $hasSweep = computed($view, (view) => view !== undefined);

export const $isSimulated = computed($view, (view) => view?.sweep.origin.simulated === true);
