import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { SweepPlan } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";

export interface SweepOptions {
  /** Bypass the analyzer's own correction where it can be bypassed, for a host calibration. */
  readonly raw?: boolean;
  /** Ends the sweep within one pass, by rejecting with the signal's reason. The analyzer stays usable. */
  readonly signal?: AbortSignal;
  /** Called after each pass. `soFar` builds the checked points up to here, so a listener pays only when it asks. */
  readonly onProgress?: (fraction: number, soFar: () => Sweep) => void;
}

export interface Measurement {
  /** At 50 Ω. A point that the analyzer itself calls invalid is left out, with a warning. */
  readonly sweep: Sweep;
  readonly warnings: readonly Warning[];
  /** From the first command of the sweep to its last point. */
  readonly sweepMs: number;
}

/**
 * A connected analyzer, used for one thing at a time. Every call ends by a deadline.
 * A Problem with the code `analyzer-lost` means that it is unplugged or silent: close it, and connect again.
 */
export interface Analyzer {
  readonly info: AnalyzerInfo;
  /** Throws the Problem with which `sweep` would refuse this plan. Sends nothing. */
  check(plan: SweepPlan): void;
  sweep(plan: SweepPlan, options?: SweepOptions): Promise<Measurement>;
  /** Checks that an idle analyzer is still there; unplugging raises no event until the next write. */
  ping(): Promise<void>;
  /** Leaves the analyzer as it was found, as far as it still listens, and closes the port. Never rejects. */
  close(): Promise<void>;
}
