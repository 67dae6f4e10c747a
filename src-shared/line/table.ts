import { bisectRight } from "d3-array";
import { complex } from "../rf/complex";
import type { ComplexColumn } from "../rf/sweep";
import type { LineConstants } from "./line";

/** Z0 and γl over frequency. Unlike the sweeps they came from, they change slowly, and so interpolate well. */
export interface LineTable {
  readonly frequencyHz: Float64Array;
  readonly z0: ComplexColumn;
  /** γl of the whole length: nepers, and unwrapped radians. */
  readonly propagation: ComplexColumn;
}

/** The whole cable as a line of length 1. Beyond the table, loss goes on as √f and phase as f. */
export function tableAt({ frequencyHz: grid, z0, propagation }: LineTable, frequencyHz: number): LineConstants {
  const below = Math.min(Math.max(bisectRight(grid, frequencyHz) - 1, 0), grid.length - 2);
  const within = Math.min(Math.max(frequencyHz, grid[0]), grid[grid.length - 1]);
  const share = (within - grid[below]) / (grid[below + 1] - grid[below]);
  const between = (values: Float64Array): number => values[below] + share * (values[below + 1] - values[below]);
  const beyond = frequencyHz / within;
  const nepers = between(propagation.re);
  const fartherNepers = nepers * Math.sqrt(beyond);
  // Skin effect turns the phase by as many radians as it loses nepers, so that part goes as √f too.
  const radians = (between(propagation.im) - nepers) * beyond + fartherNepers;
  return { gamma: complex(fartherNepers, radians), z0: complex(between(z0.re), between(z0.im)) };
}
