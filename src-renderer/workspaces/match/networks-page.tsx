import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo } from "react";
import { chosenSolution } from "#shared/matching/chosen";
import { networksFor } from "#shared/matching/ranking";
import { type MatchTask, matchWarnings } from "#shared/matching/task";
import { attempt } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import { Empty } from "../../components/card";
import { Notice } from "../../components/notice";
import { $throttledView } from "../../state/throttled-view";
import { NetworkCard } from "./network-card";
import { PathChart, PredictionChart } from "./network-charts";
import { NetworkList } from "./network-list";
import { useMatchJob, useTask } from "./state";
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
  return (
    <>
      {matchWarnings(task, sweep ? "measured" : "typed").map(({ code, message }) => (
        <Notice key={code} tone={code === "already-matched" ? "good" : "warn"}>
          {message}
        </Notice>
      ))}
      <div className="match-page match-networks">
        <NetworkList solutions={solutions} chosenId={chosen.id} task={task} sweep={sweep} />
        <NetworkCard solution={chosen} isFixed={choice?.elements !== undefined} task={task} sweep={sweep} />
        <PredictionChart network={chosen.elements} task={task} sweep={sweep} />
        <PathChart network={chosen.elements} task={task} />
      </div>
    </>
  );
}
