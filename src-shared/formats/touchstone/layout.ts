import type { Warning } from "../../rf/problem";

/** Where the numbers of a file's points stand, and what they are scaled to. Versions 1 and 2 differ in nothing else. */
export interface Layout {
  /** For each point, the row in which it starts. */
  readonly rows: Uint32Array;
  /** The places of a point's pairs among its numbers, after the frequency at 0. One port has only `at11`. */
  readonly at11: number;
  readonly twoPort?: { readonly at21: number; readonly at12: number; readonly at22: number };
  /** Overrides the option line. */
  readonly referenceOhms?: readonly number[];
  /** Whether Z, Y, H and G are divided by the reference already. */
  readonly normalised: boolean;
  readonly warnings: readonly Warning[];
}

export const ONE_PORT_WIDTH = 3;
export const TWO_PORT_WIDTH = 9;

export const ORDER_21_12 = { at21: 3, at12: 5, at22: 7 };

export const TOO_MANY_PORTS = "Feedpoint reads files of one or two ports. Export the antenna's port as .s1p.";
