import type { Band } from "../rf/bands";
import type { Units } from "../rf/format";
import type { Warning } from "../rf/problem";
import type { FrequencyRange, Sweep } from "../rf/sweep";
import type { Cut } from "./cut";
import type { TrimJob } from "./job";
import type { BandShift } from "./other-bands";
import type { TunedPoint } from "./reading";

export interface Question {
  /** At the feedpoint, if that can be had. */
  readonly sweep: Sweep;
  readonly targetHz: number;
  readonly job: TrimJob;
  readonly bands: readonly Band[];
  readonly units: Units;
}

export interface Advice {
  readonly verdict: "shorten" | "lengthen" | "on-target" | "widen-sweep" | "do-not-cut";
  /** "Resonant at 6.766 MHz." */
  readonly finding: string;
  /** "Shorten each leg by 56 cm." Short enough to be read from across a garden. */
  readonly action: string;
  /** "Fold back 45 cm first and measure again." */
  readonly detail: string;
  /** What else an operator would add. */
  readonly remarks: readonly string[];
  /** Reasons to trust it less. */
  readonly warnings: readonly Warning[];
  readonly reading?: TunedPoint;
  readonly cut?: Cut;
  /** Whether the cut rests on this antenna's own steps. */
  readonly learned?: boolean;
  readonly otherBands?: readonly BandShift[];
  /** What to sweep instead. */
  readonly widerRange?: FrequencyRange;
}

export const sentenceOf = ({ finding, action, detail }: Advice): string => `${finding} ${action} ${detail}`;
