import { useStore } from "@nanostores/react";
import { atom } from "nanostores";
import type { ReactNode } from "react";
import type { OpenSession } from "#shared/api/session";
import { Empty } from "../../components/card";
import { Segmented } from "../../components/choice";
import { useTopic } from "../../state/station";
import { $compared } from "./compared";
import { Comparison } from "./comparison";
import { DamagedDialog } from "./damaged-dialog";
import { Library } from "./library";
import { OverTime } from "./over-time";
import { RecordingControls } from "./recording-controls";
import { SessionHead } from "./session-head";
import { SessionNotes } from "./session-notes";
import { SweepList } from "./sweep-list";
import "./sessions.css";

const $page = atom<"sweeps" | "compare" | "history">("sweeps");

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
  const page = useStore($page);
  const ticked = useStore($compared).length;
  const pages = { sweeps: "Sweeps", compare: ticked > 0 ? `Compare (${ticked})` : "Compare", history: "Over time" };
  return (
    <div className="stack session">
      <SessionHead session={session} />
      <div className="row">
        <Segmented label="View" hideLabel value={page} options={pages} onChange={(chosen) => $page.set(chosen)} />
        <RecordingControls />
      </div>
      {page === "sweeps" && <SessionNotes session={session} />}
      {page === "sweeps" && <SweepList session={session} />}
      {page === "compare" && <Comparison />}
      {page === "history" && <OverTime id={session.id} />}
    </div>
  );
}
