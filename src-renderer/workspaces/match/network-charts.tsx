import { type ReactNode, memo } from "react";
import { impedanceThrough } from "#shared/matching/circuit";
import type { Network } from "#shared/matching/element";
import { predictedSweep } from "#shared/matching/prediction";
import { smithPathOf } from "#shared/matching/smith-path";
import { type MatchTask, swrOfLoad } from "#shared/matching/task";
import type { SmithPlot } from "#shared/plot/plot";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { reflectionOf } from "#shared/rf/reflection";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { SmithChart } from "../../charts/smith-chart";
import { Card, Empty } from "../../components/card";
import { useBands } from "../../state/bench";

/** High enough to show the measured curve of most antennas that need a network. */
const TOP_SWR = 10;

interface ChartProps {
  readonly network: Network;
  readonly task: MatchTask;
}

export function PredictionChart({ network, task, sweep }: ChartProps & { readonly sweep?: Sweep }): ReactNode {
  const bands = useBands();
  if (!sweep) {
    return (
      <Card title="Predicted SWR">
        <Empty>
          A typed load is known at one frequency only. Sweep the antenna to see the curve and the bandwidth.
        </Empty>
      </Card>
    );
  }
  const traces = [
    swrTrace(predictedSweep(network, sweep, task), { name: "With the network", color: "blue" }),
    swrTrace(sweep, { name: "Measured", color: "grey", dashed: true }),
  ];
  const plot = swrPlot(traces, rangeOf(sweep), bands, Math.max(TOP_SWR, swrOfLoad(task)));
  const pins = [{ value: task.frequencyHz, label: "Target" }];
  return <LineChart plot={{ ...plot, title: "Predicted SWR", pins }} cursor={$cursorHz} />;
}

export const PathChart = memo(function PathChart({ network, task }: ChartProps): ReactNode {
  const { load, referenceOhms } = task;
  const plot: SmithPlot = {
    title: "Path to the match",
    referenceOhms,
    traces: smithPathOf(network, task),
    points: [
      { reflection: reflectionOf(load, referenceOhms), label: "Load", color: "grey" },
      { reflection: reflectionOf(impedanceThrough(network, load, task), referenceOhms), label: "TX", color: "blue" },
    ],
  };
  return <SmithChart plot={plot} />;
});
