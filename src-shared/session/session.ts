import type { Job } from "../bench/job";
import type { Correction } from "../correction/correct";
import type { Sweep } from "../rf/sweep";

export interface KeptSweep {
  /** Unique within its session. */
  readonly id: string;
  readonly name: string;
  readonly note: string;
  /** ISO 8601. For a file that does not say when it was measured, the file's own date. */
  readonly takenAt: string;
  /** As the analyzer or the file gave it; its `origin` names which. */
  readonly raw: Sweep;
  /** The calibration and feedline that applied. */
  readonly correction: Correction;
  /** `raw` after `correction`: what was on the screen. */
  readonly sweep: Sweep;
}

/** One antenna or one job, with all that was measured and decided. */
export interface Session {
  readonly name: string;
  readonly notes: string;
  /** ISO 8601. */
  readonly createdAt: string;
  /** Absent until the session has been worked on in the window. */
  readonly job?: Job;
  /** Oldest first; there may be none. */
  readonly sweeps: readonly KeptSweep[];
}
