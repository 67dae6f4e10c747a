import { bisectRight, greatest } from "d3-array";
import { complex } from "../../rf/complex";
import { SYSTEM_OHMS, angularFrequency } from "../../rf/constants";
import { stretchesOf } from "../../rf/grid";
import { impedanceOf } from "../../rf/reflection";
import { type Sweep, rangeOf, renormalize, slice } from "../../rf/sweep";
import { usable } from "../measure/readings";
import { evened } from "./evened";
import { peaksIn } from "./peaks";
import { typicalStepHz } from "./response";

/** Fewer points leave no room between one echo and the next. */
export const FEWEST_TO_TRANSFORM = 24;
/** Steps that grow by less than this factor are as good as even. */
const WIDENING = 1.5;
/** An echo from beyond this share of the range is too near to folding. */
const SAFE_SHARE = 0.8;
/** A step into another Z0 is resistive, to this share; and lines run from about 17 to 780 Ω. */
const PORT_STEP = { resistive: 0.9, least: -0.5, most: 0.88 };

/** The part of a sweep to look for faults in, referred to the cable's own impedance. */
export function searchedPart(sweep: Sweep): Sweep {
  return referredToCable(farSeeingPart(evened(widestBand(sweep))));
}

/** None where the points are few, or the sweep starts so high that its lower half is much like the whole. */
export function lowerHalf(sweep: Sweep): Sweep | undefined {
  const { startHz, stopHz } = rangeOf(sweep);
  const to = bisectRight(sweep.frequencyHz, (startHz + stopHz) / 2);
  return to >= FEWEST_TO_TRANSFORM && stopHz > 3 * startHz ? evened(slice(sweep, { from: 0, to })) : undefined;
}

function widestBand(sweep: Sweep): Sweep {
  const grid = sweep.frequencyHz;
  const bands = stretchesOf(grid);
  const widest = greatest(bands, ({ from, to }) => grid[to - 1] - grid[from]);
  return widest && bands.length > 1 ? usable(slice(sweep, widest)) : sweep;
}

/** Where steps widen with frequency, the widest part whose range still holds what the finer steps see. */
function farSeeingPart(sweep: Sweep): Sweep {
  const half = lowerHalf(sweep);
  const stepHz = typicalStepHz(sweep.frequencyHz);
  if (!half || stepHz < WIDENING * typicalStepHz(half.frequencyHz.subarray(0, FEWEST_TO_TRANSFORM))) return sweep;
  const finer = farSeeingPart(half);
  if (finer !== half) return finer;
  const strongest = peaksIn(half).find(({ timeS, cellS }) => timeS > cellS);
  return strongest && strongest.timeS * stepHz > SAFE_SHARE ? half : sweep;
}

/** A 75 Ω or a window line reflects at the port, and every echo with it. At the line's own impedance nothing does. */
function referredToCable(sweep: Sweep): Sweep {
  const port = peaksIn(sweep).find(({ timeS, cellS }) => Math.abs(timeS) < cellS / 4);
  if (!port) return sweep;
  const mismatch = port.size * Math.cos(port.radians - angularFrequency(port.centroidHz) * port.timeS);
  const isStep =
    Math.abs(mismatch) >= PORT_STEP.resistive * port.size && mismatch >= PORT_STEP.least && mismatch <= PORT_STEP.most;
  return isStep ? renormalize(sweep, impedanceOf(complex(mismatch), SYSTEM_OHMS).re) : sweep;
}
