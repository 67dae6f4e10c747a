import { useStore } from "@nanostores/react";
import type { LinePlot, Trace } from "#shared/plot/plot";
import { swrPlot } from "#shared/plot/sweep-plots";
import { useBands, usePreferences, useView } from "../../state/bench";
import { $drawn, $range } from "../../state/chart-range";
import { useSteadyAxis } from "./steady-axis";
import { useStepTraces } from "./step-traces";

/** The SWR of the sweep on show, over the earlier trim steps, with what puts it in doubt. */
export function useSwrPlot(traces: readonly (Trace | undefined)[]): LinePlot {
  const range = useStore($range);
  const isRaw = useStore($drawn)?.origin.correctedBy === "none";
  const { swrTop } = usePreferences();
  const all = [...traces.filter((trace) => trace !== undefined), ...useStepTraces()];
  const plot = swrPlot(all, range, useBands(), swrTop || undefined);
  const doubtful = (useView()?.doubtful ?? []).map(({ startHz: from, stopHz: to }) => ({
    from,
    to,
    label: "not calibrated",
    doubtful: true,
  }));
  return {
    ...plot,
    y: useSteadyAxis(plot.y, JSON.stringify([range, swrTop])),
    title: isRaw ? "Raw readings, no SWR yet" : plot.title,
    areas: [...doubtful, ...(plot.areas ?? [])],
  };
}
