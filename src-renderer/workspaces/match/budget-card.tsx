import type { ReactNode } from "react";
import type { Feedline } from "#shared/feedline/feedline";
import { budgetCellsOf, describeBudget, powerBudgets } from "#shared/matching/budget";
import type { Tuner } from "#shared/matching/tuners/tuner";
import type { Sweep } from "#shared/rf/sweep";
import { Button } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { Hint } from "../../components/prose";
import { Table } from "../../components/table";
import { $workspace } from "../../state/navigation";
import { useTask } from "./state";

interface BudgetProps {
  readonly tuner?: Tuner;
  /** The sweep at the feedpoint. Without one, the typed load is the antenna. */
  readonly antenna?: Sweep;
  readonly feedline: Feedline;
}

export function BudgetCard({ tuner, antenna, feedline }: Partial<BudgetProps>): ReactNode {
  return (
    <Card title="Where the power goes" className="match-budget">
      {feedline ? (
        <Budget {...{ tuner, antenna, feedline }} />
      ) : (
        <Empty>
          Subtract or add your feedline to a sweep, to compare a tuner in the shack with one at the feedpoint.
          <Button onClick={() => $workspace.set("feedline")}>Choose a feedline</Button>
        </Empty>
      )}
    </Card>
  );
}

function Budget({ tuner, antenna, feedline }: BudgetProps): ReactNode {
  const { value: task, problem } = useTask(antenna);
  if (!task) return <Empty>{problem.message}</Empty>;
  const [head, ...rows] = budgetCellsOf(powerBudgets(task, feedline, tuner));
  return (
    <>
      <Table label="Power budget" head={head} rows={rows} />
      <Hint>{describeBudget(task, feedline, tuner)}.</Hint>
    </>
  );
}
