import { useStore } from "@nanostores/react";
import { atom } from "nanostores";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { OpenSession } from "#shared/api/session";
import { type History, historyPlots } from "#shared/session/history";
import type { Cursor } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Button } from "../../components/button";
import { Empty } from "../../components/card";
import { Segmented } from "../../components/choice";
import { Dialog } from "../../components/dialog";
import { useJob } from "../../state/bench";
import { $damaged, deleteSession, readLibrary } from "../../state/sessions";
import { request, useTopic } from "../../state/station";
import { showProblem } from "../../state/toasts";
import { restorableAtom } from "../../state/work-in-progress";
import { $compared, ComparePage } from "./comparison";
import { Library } from "./library";
import { PictureList } from "./picture-list";
import { RecordingControls, SessionHead, SessionNotes } from "./session-head";
import { SweepList } from "./sweep-list";
import "./sessions.css";

const $page = restorableAtom<"sweeps" | "compare" | "history">("sessionsPage", "sweeps");

export function SessionsWorkspace(): ReactNode {
  const session = useTopic("session");
  return (
    <div className="split sessions">
      <Library />
      {session ? (
        <Session key={session.id} session={session} />
      ) : (
        <Empty>
          <h2>No session is open</h2>
          <p>A session holds one antenna&apos;s sweeps, settings and notes.</p>
          <p>
            Open one from the library, or press <kbd>K</kbd> to keep the sweep on show in a new one.
          </p>
        </Empty>
      )}
      <DamagedDialog />
    </div>
  );
}

function Session({ session }: { readonly session: OpenSession }): ReactNode {
  const [chosenPage, isPart] = [useStore($page), useJob().part !== undefined];
  const page = isPart && chosenPage === "history" ? "sweeps" : chosenPage;
  const ticked = useStore($compared).length;
  const pages = {
    sweeps: "Sweeps",
    compare: ticked > 0 ? `Compare (${ticked})` : "Compare",
    ...(!isPart && { history: "Over time" }),
  } as Record<typeof page, string>;
  return (
    <div className="stack session">
      <SessionHead session={session} isComparing={page === "compare"} />
      {session.fileName && (
        <p className="muted small">
          Opened from {session.fileName}. Edits are saved in your library, not in that file: export the session to get a
          file with them.
        </p>
      )}
      <div className="row">
        <Segmented label="View" hideLabel value={page} options={pages} onChange={(chosen) => $page.set(chosen)} />
        <RecordingControls />
      </div>
      {page === "sweeps" && <SessionNotes session={session} />}
      {page === "sweeps" && <SweepList session={session} />}
      {page === "sweeps" && <PictureList sessionId={session.id} />}
      {page === "compare" && <ComparePage />}
      {page === "history" && <OverTime id={session.id} />}
    </div>
  );
}

function DamagedDialog(): ReactNode {
  const damaged = useStore($damaged);
  if (!damaged) return null;
  const { id, code, message } = damaged;
  const close = (): void => $damaged.set(undefined);
  const remove = (): Promise<void> =>
    deleteSession({ id, name: `${id}.feedpoint` })
      .then(close)
      .then(readLibrary);
  const canRecover = code === "damaged";
  return (
    <Dialog
      title="This session is damaged"
      onClose={close}
      actions={
        <>
          <Button onClick={remove}>Move it to the deleted sessions</Button>
          {canRecover && (
            <Button look="primary" onClick={() => request("session.recover", { id }).then(close)}>
              Recover
            </Button>
          )}
        </>
      }
    >
      <p>{message}</p>
      {canRecover && <p>Recover copies all that can still be read into a new session. This file stays as it is.</p>}
    </Dialog>
  );
}

const $moment: Cursor = atom();

function OverTime({ id }: { readonly id: string }): ReactNode {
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
