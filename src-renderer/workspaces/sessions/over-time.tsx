import { atom } from "nanostores";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { type History, historyPlots } from "#shared/session/history";
import type { Cursor } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Empty } from "../../components/card";
import { useJob } from "../../state/bench";
import { request, useTopic } from "../../state/station";
import { showProblem } from "../../state/toasts";

const $moment: Cursor = atom();

export function OverTime({ id }: { readonly id: string }): ReactNode {
  const sweeps = useTopic("keptSweeps");
  const { targetHz } = useJob();
  const [reply, setReply] = useState<{ history?: History }>();
  useEffect(() => {
    let isWanted = true;
    request("session.history", { id }).then((history) => isWanted && setReply({ history }), showProblem);
    return () => void (isWanted = false);
  }, [id, sweeps, targetHz]);
  const plots = useMemo(() => reply?.history && historyPlots(reply.history), [reply]);

  if (plots)
    return plots.map((plot) => <LineChart key={plot.title} className="over-time" plot={plot} cursor={$moment} />);
  return (
    reply && (
      <Empty>
        <p>Keep two or more calibrated sweeps of one band, or record at an interval, to see how the antenna changes.</p>
      </Empty>
    )
  );
}
