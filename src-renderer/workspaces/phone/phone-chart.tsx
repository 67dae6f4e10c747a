import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { swrTrace } from "#shared/plot/sweep-plots";
import { LineChart } from "../../charts/line-chart";
import { useJob } from "../../state/bench";
import { $drawn } from "../../state/chart-range";
import { useSwrPlot } from "../tune/swr-plot";

/** The SWR curve with the target and the earlier steps, and no markers to be moved by a stray finger. */
export function PhoneChart(): ReactNode {
  const sweep = useStore($drawn);
  const pins = [{ value: useJob().targetHz, label: "Target" }];
  const plot = useSwrPlot([sweep && swrTrace(sweep, { name: "", color: "blue" })]);
  return <LineChart className="phone-chart" plot={{ ...plot, pins }} />;
}
