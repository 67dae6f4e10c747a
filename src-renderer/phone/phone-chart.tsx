import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { LineChart } from "../charts/line-chart";
import { useBands, useJob, usePreferences } from "../link/bench";
import { useStepTraces } from "../trim/step-traces";
import { $drawn, $range } from "../tune/state";
import { useSteadyAxis } from "../tune/steady-axis";

/** The SWR curve with the target and the earlier steps, and no markers to be moved by a stray finger. */
export function PhoneChart(): ReactNode {
  const [sweep, range] = [useStore($drawn), useStore($range)];
  const { targetHz } = useJob();
  const { swrTop } = usePreferences();
  const traces = [...(sweep ? [swrTrace(sweep, { name: "", color: "blue" })] : []), ...useStepTraces()];
  const plot = swrPlot(traces, range, useBands(), swrTop || undefined);
  const y = useSteadyAxis(plot.y, JSON.stringify([range, swrTop]));
  const title = sweep?.origin.correctedBy === "none" ? "Raw readings, no SWR yet" : plot.title;
  return (
    <LineChart className="phone-chart" plot={{ ...plot, title, y, pins: [{ value: targetHz, label: "Target" }] }} />
  );
}
