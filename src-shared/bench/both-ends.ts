import { type Feedline, type FeedlineUse, matchedLossDb, totalLossDb } from "../feedline/feedline";
import { axisRangeOf } from "../plot/axes";
import type { LinePlot } from "../plot/plot";
import { swrPlot, swrTrace } from "../plot/sweep-plots";
import type { Band } from "../rf/bands";
import { covers } from "../rf/grid";
import { figuresAt } from "../rf/interpolate";
import type { Sweep } from "../rf/sweep";
import type { View } from "./view";

export interface BothEnds {
  readonly shack: Sweep;
  readonly antenna: Sweep;
}

interface Delivery {
  readonly shackSwr: number;
  readonly antennaSwr: number;
  readonly matchedLossDb: number;
  /** NaN where the antenna seems to reflect all that it gets, or more. */
  readonly totalLossDb: number;
}

/** With a cable added, the measured sweep is the antenna's and the moved one the shack's. */
export function bothEndsOf({ sweep: moved, shack: measured }: View, mode: FeedlineUse["mode"]): BothEnds | undefined {
  if (!measured) return undefined;
  return mode === "add" ? { shack: moved, antenna: measured } : { shack: measured, antenna: moved };
}

export function deliveryAt(
  { shack, antenna }: BothEnds,
  feedline: Feedline,
  frequencyHz: number,
): Delivery | undefined {
  if (!covers(antenna.frequencyHz, frequencyHz)) return undefined;
  const { swr, impedance } = figuresAt(antenna, frequencyHz);
  return {
    shackSwr: figuresAt(shack, frequencyHz).swr,
    antennaSwr: swr,
    matchedLossDb: matchedLossDb(feedline, frequencyHz),
    totalLossDb: swr === Infinity ? NaN : totalLossDb(feedline, frequencyHz, impedance),
  };
}

export function bothEndsPlot({ shack, antenna }: BothEnds, bands: readonly Band[], targetHz: number): LinePlot {
  const traces = [
    swrTrace(antenna, { name: "At the antenna", color: "blue" }),
    swrTrace(shack, { name: "In the shack", color: "orange", dashed: true }),
  ];
  const plot = swrPlot(traces, axisRangeOf(antenna), bands);
  return { ...plot, title: "SWR at both ends", pins: [{ value: targetHz, label: "Target" }] };
}
