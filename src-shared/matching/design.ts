import type { Network } from "./element";

export type NetworkKind =
  "l" | "t" | "pi" | "series" | "stub" | "quarter-wave" | "series-section" | "transformer" | "tuner";

/** A network worked out for one load. */
export interface Design {
  readonly kind: NetworkKind;
  /** The same for the same arrangement of parts, whatever their values. Sessions store it. */
  readonly id: string;
  readonly title: string;
  readonly elements: Network;
  /** What speaks for it, in a few words. */
  readonly merit: string;
}
