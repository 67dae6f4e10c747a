import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { Segment, SweepPlan } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import type { ComplexColumn, CorrectedBy } from "#shared/rf/sweep";
import type { Link } from "./link";
import type { Conversation } from "./retry";

/** What one command measured. */
export interface Pass {
  /** As the analyzer tells them. */
  readonly frequencyHz: Float64Array;
  /** S11, then S21 if it was asked for. NaN stands where the analyzer has no value. */
  readonly channels: readonly ComplexColumn[];
  /** The points in which a garbled byte may have gone unseen. They are measured again. */
  readonly doubtful: readonly number[];
}

export interface PassLimits {
  readonly fewest: number;
  readonly most: number;
}

export interface Preparation {
  readonly correctedBy: CorrectedBy;
  readonly warnings: readonly Warning[];
}

/** One protocol's side of a connected analyzer. Any call may reject with Garbled, and is then made again. */
export interface Driver {
  readonly conversation: Conversation;
  readonly info: AnalyzerInfo;
  /** The points of the next pass. They may change as the driver learns the analyzer's pace. */
  readonly passPoints: PassLimits;
  readonly finestStepHz: number;
  /** Sets the analyzer up for the passes of a plan. */
  prepare(plan: SweepPlan, raw: boolean): Promise<Preparation>;
  measure(segment: Segment, signal: AbortSignal): Promise<Pass>;
  ping(): Promise<void>;
  /** Leaves the analyzer as it was found. */
  restore(): Promise<void>;
  /** The same without waiting for answers, for a silent analyzer that may yet wake. */
  restoreBlindly(): void;
}

export interface Protocol {
  /** What `--model` calls it. */
  readonly model: string;
  /** To be tried in this order. */
  readonly baudRates: readonly number[];
  /** Finds out which analyzer this is. Gives undefined if nothing answers in this protocol. */
  connect(link: Link): Promise<Driver | undefined>;
  /** What to check when nothing answers. */
  readonly silenceAdvice: string;
}
