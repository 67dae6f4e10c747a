import { useStore } from "@nanostores/react";
import { type ReactNode, memo, useMemo } from "react";
import { targetsOf } from "#shared/antenna/steps";
import { impedanceThrough } from "#shared/matching/circuit";
import type { Network } from "#shared/matching/element";
import { formatBandwidth, matchedBandOf, predictedSweep, spoiledBands } from "#shared/matching/prediction";
import { type RankedSolution, chosenSolution, networksFor } from "#shared/matching/ranking";
import { smithPathOf } from "#shared/matching/smith-path";
import { describeSpoiling } from "#shared/matching/suggestion";
import { type MatchTask, matchWarnings, swrOfLoad } from "#shared/matching/task";
import type { SmithPlot } from "#shared/plot/plot";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { formatDb, formatImpedance, formatSwr } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { reflectionOf } from "#shared/rf/reflection";
import { type Sweep, rangeOf } from "#shared/rf/sweep";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { SmithChart } from "../../charts/smith-chart";
import { Card, Empty } from "../../components/card";
import { Notice } from "../../components/notice";
import { Prose } from "../../components/prose";
import { $throttledView, useBands, useJob } from "../../state/bench";
import { NetworkCard } from "./network-card";
import { chooseNetwork, useMatchJob, useTask } from "./state";
import "./networks-page.css";

export function NetworksPage(): ReactNode {
  const { typedLoad } = useMatchJob();
  const view = useStore($throttledView);
  const sweep = typedLoad ? undefined : view?.sweep;
  const { value: task, problem } = useTask(sweep);
  return task ? <Networks task={task} sweep={sweep} /> : <Empty>{problem.message}</Empty>;
}

function Networks({ task, sweep }: { readonly task: MatchTask; readonly sweep?: Sweep }): ReactNode {
  const { network: choice } = useMatchJob();
  const [{ trim }, bands] = [useJob(), useBands()];
  const { value, problem } = useMemo(
    () =>
      attempt(() => {
        const solutions = networksFor(task);
        return { solutions, chosen: chosenSolution(choice, solutions, task) };
      }),
    [task, choice],
  );
  if (!value?.chosen) return <Empty>{problem?.message ?? "No network matches this load."}</Empty>;
  const { solutions, chosen } = value;
  const spoiling =
    sweep && describeSpoiling(spoiledBands(chosen.elements, sweep, task, targetsOf(trim, task.frequencyHz), bands));
  return (
    <>
      {matchWarnings(task, sweep ? "measured" : "typed").map(({ code, message }) => (
        <Notice key={code} tone={code === "already-matched" ? "good" : "warn"}>
          {message}
        </Notice>
      ))}
      {spoiling && <Notice tone="warn">{spoiling}</Notice>}
      <div className="match-page match-networks">
        <NetworkList solutions={solutions} chosenId={chosen.id} task={task} sweep={sweep} />
        <NetworkCard solution={chosen} isFixed={choice?.elements !== undefined} task={task} sweep={sweep} />
        <PredictionChart network={chosen.elements} task={task} sweep={sweep} />
        <PathChart network={chosen.elements} task={task} />
      </div>
    </>
  );
}

interface NetworkListProps {
  readonly solutions: readonly RankedSolution[];
  readonly chosenId: string;
  readonly task: MatchTask;
  readonly sweep?: Sweep;
}

function NetworkList({ solutions, chosenId, task, sweep }: NetworkListProps): ReactNode {
  return (
    <Card title={`${formatImpedance(task.load)}, SWR ${formatSwr(swrOfLoad(task))}`} className="match-list">
      <p className="muted match-list-head">
        <span>Best first</span> <span>{sweep ? "Loss, 2:1 bandwidth" : "Loss"}</span>
      </p>
      <div role="radiogroup" aria-label="Networks">
        {solutions.map(({ id, title, lossDb, reason, buildable, elements }) => {
          const band = sweep && matchedBandOf(elements, sweep, task);
          return (
            <label key={id} className="option" data-buildable={buildable}>
              <input type="radio" name="network" checked={id === chosenId} onChange={() => chooseNetwork(id)} />
              <b>{title}</b>
              <span>{formatDb(lossDb)}</span>
              <span className="muted">
                <Prose>{reason}</Prose>
              </span>
              <span className="muted">{band && formatBandwidth(band)}</span>
            </label>
          );
        })}
      </div>
    </Card>
  );
}

/** High enough to show the measured curve of most antennas that need a network. */
const TOP_SWR = 10;

interface ChartProps {
  readonly network: Network;
  readonly task: MatchTask;
}

function PredictionChart({ network, task, sweep }: ChartProps & { readonly sweep?: Sweep }): ReactNode {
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

const PathChart = memo(function PathChart({ network, task }: ChartProps): ReactNode {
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
