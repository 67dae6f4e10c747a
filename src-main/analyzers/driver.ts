import type { AnalyzerInfo } from "#shared/rf/analyzer";
import type { Segment, SweepPlan } from "#shared/rf/plan";
import type { Warning } from "#shared/rf/problem";
import type { ComplexColumn, CorrectedBy } from "#shared/rf/sweep";
import type { Link } from "./link";
import type { Conversation } from "./retry";
import type { Screenshot } from "./screen";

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

export interface Purpose {
  /** Bypass the analyzer's own correction where it can be bypassed, for a host calibration. */
  readonly raw?: boolean;
  /** Only to see that it works: nothing is changed that cannot be put back, even if the readings need it. */
  readonly isTrial?: boolean;
}

/** What a connection that was lost has yet to put back. The next one to the same analyzer does that first. */
export interface Unrestored extends Pick<AnalyzerInfo, "model" | "serialNumber"> {
  putBack(link: Link): Promise<void>;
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
  /** Where not every analyzer of this name is of use over the whole range: up to here all are. */
  readonly sureToHz?: number;
  /** Only where a new connection would take what we have set for the owner's settings. */
  readonly unrestored?: Unrestored;
  /** Where it takes any step, but tunes only in coarser ones. */
  tuningStepHz?(frequencyHz: number): number;
  /** Sets the analyzer up for the passes of a plan. */
  prepare(plan: SweepPlan, purpose: Purpose): Promise<Preparation>;
  measure(segment: Segment, signal: AbortSignal): Promise<Pass>;
  screenshot(signal: AbortSignal): Promise<Screenshot>;
  /** Leaves the analyzer fit for its owner's hands until the next sweep, and makes sure that it is still there. */
  rest(): Promise<void>;
  /** The owner's settings as the analyzer tells them now, where it can. */
  settings?(): Promise<string>;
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
  /** How long after its port is opened a device may still be deaf. */
  readonly wakingMs: number;
  /** Finds out which analyzer this is. Gives undefined if nothing answers in this protocol. */
  connect(link: Link, unrestored?: Unrestored): Promise<Driver | undefined>;
  /** What to check on the analyzer when nothing answers. */
  readonly silenceAdvice: string;
}
