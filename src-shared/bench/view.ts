import type { Corrected } from "../correction/correct";
import type { Part } from "../parts/kinds";
import type { Sweep } from "../rf/sweep";

/** The whole sweep on show, corrected once. Every workspace takes its figures from this. */
export interface View extends Corrected {
  readonly kind: "live" | "file" | "kept";
  readonly name: string;
  /** It was live, and no longer tells how the antenna is now. */
  readonly stale: boolean;
  readonly extensionS?: number;
  /** What a kept sweep of a part was measured as. */
  readonly part?: Part;
  /** Its calibration has left S21 as it was read. */
  readonly lacksThrough?: boolean;
}

/** The first part of a long sweep, corrected as the whole will be. It is for drawing only. */
export interface Arriving {
  readonly fraction: number;
  readonly sweep?: Sweep;
}

/** Why no advice can rest on this view; undefined where it can. */
export function reasonToWithhold({ stale, sweep }: View): string | undefined {
  if (stale) return "No advice: this sweep is old. Advice returns with the next sweep.";
  if (sweep.origin.correctedBy === "none") return "No advice: these readings are raw. Calibrate first.";
  return undefined;
}
