import type { Warning } from "./problem";
import type { FrequencyRange, Sweep } from "./rf/sweep";

/** The whole sweep on show, corrected once. Every workspace takes its figures from this. */
export interface View {
  /** At the reference plane in force. */
  readonly sweep: Sweep;
  /** The same sweep before a feedline was subtracted or added. */
  readonly shack?: Sweep;
  readonly kind: "live" | "file" | "kept";
  readonly name: string;
  /** It was live, and no longer tells how the antenna is now. */
  readonly stale: boolean;
  /** The host calibration that was applied to it. */
  readonly calibrationName?: string;
  readonly extensionS?: number;
  /** Where that calibration does not reach. */
  readonly doubtful: readonly FrequencyRange[];
  readonly warnings: readonly Warning[];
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
