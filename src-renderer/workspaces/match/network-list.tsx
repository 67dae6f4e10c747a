import type { ReactNode } from "react";
import { formatBandwidth, matchedBandOf } from "#shared/matching/prediction";
import type { RankedSolution } from "#shared/matching/ranking";
import { type MatchTask, swrOfLoad } from "#shared/matching/task";
import { formatDb, formatImpedance, formatSwr } from "#shared/rf/format";
import type { Sweep } from "#shared/rf/sweep";
import { Card } from "../../components/card";
import { Prose } from "../../components/prose";
import { chooseNetwork } from "./choose-network";

interface NetworkListProps {
  readonly solutions: readonly RankedSolution[];
  readonly chosenId: string;
  readonly task: MatchTask;
  readonly sweep?: Sweep;
}

export function NetworkList({ solutions, chosenId, task, sweep }: NetworkListProps): ReactNode {
  return (
    <Card title={`${formatImpedance(task.load)}, SWR ${formatSwr(swrOfLoad(task))}`} className="match-list">
      <p className="muted match-list-head">
        <span>The best first</span> <span>{sweep ? "Loss, 2:1 bandwidth" : "Loss"}</span>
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
