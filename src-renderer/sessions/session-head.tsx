import { useStore } from "@nanostores/react";
import { Copy, FileDown, FileText, Trash2 } from "lucide-react";
import { computed } from "nanostores";
import { type ReactNode, useId } from "react";
import type { OpenSession } from "#shared/api/session";
import { MOST_NAME_LENGTH } from "#shared/session/names";
import { Button } from "../components/button";
import { Badge } from "../components/notice";
import { desktop } from "../link/desktop";
import { request, topic } from "../link/station";
import { deleteSession, exportSession, saveReport } from "./actions";
import { $saveState, useSavedAsTyped } from "./edits";

interface SessionProps {
  readonly session: OpenSession;
}

const $shownKeptId = computed(
  [topic("shownSweep"), topic("keptSweeps")],
  (id, sweeps) => sweeps.find((kept) => kept.id === id)?.id,
);

export function SessionHead({ session }: SessionProps): ReactNode {
  const { id } = session;
  const shownId = useStore($shownKeptId);
  const rename = (name: string): Promise<void> => request("session.edit", { id, name });
  const name = useSavedAsTyped(`${id} name`, session.name, rename, { required: true });
  return (
    <div className="row session-head">
      <div className="field">
        <input aria-label="Session name" maxLength={MOST_NAME_LENGTH} autoComplete="off" {...name} />
      </div>
      <SaveState />
      <ReportButtons session={session} sweepId={shownId} />
      <Button icon={FileDown} label="Export this session" onClick={() => exportSession(session)} />
      <Button icon={Copy} label="Duplicate this session" onClick={() => request("session.duplicate", { id })} />
      <Button icon={Trash2} label="Delete this session" onClick={() => deleteSession(session)} />
    </div>
  );
}

/** On the sweep given, or else on the newest. */
export function ReportButtons({ session, sweepId }: SessionProps & { readonly sweepId?: string }): ReactNode {
  return (
    <>
      <Button
        icon={FileText}
        title="One HTML page that prints well"
        onClick={() => saveReport(session, "html", sweepId)}
      >
        Report
      </Button>
      {desktop && (
        <Button title="The report as a PDF file" onClick={() => saveReport(session, "pdf", sweepId)}>
          PDF
        </Button>
      )}
    </>
  );
}

export function SessionNotes({ session: { id, notes } }: SessionProps): ReactNode {
  const typed = useSavedAsTyped(`${id} notes`, notes, (text) => request("session.edit", { id, notes: text }));
  const fieldId = useId();
  return (
    <div className="field session-notes">
      <label htmlFor={fieldId}>Notes</label>
      <textarea id={fieldId} placeholder="Height, wire, weather, what was changed" {...typed} />
    </div>
  );
}

const BADGES = {
  saved: <Badge tone="good">Saved</Badge>,
  saving: <Badge>Saving…</Badge>,
  failed: <Badge tone="bad">Not saved</Badge>,
};

function SaveState(): ReactNode {
  return <span className="save-state">{BADGES[useStore($saveState)]}</span>;
}
