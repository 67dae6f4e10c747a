import { useStore } from "@nanostores/react";
import { Copy, Download, Trash2 } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { OpenSession } from "#shared/api/session";
import { MOST_NAME_LENGTH } from "#shared/session/names";
import { Button } from "../../components/button";
import { Badge } from "../../components/notice";
import { TextBox } from "../../components/text-box";
import { $saveState, useSavedAsTyped } from "../../state/session-edits";
import { deleteSession, exportSession } from "../../state/sessions";
import { request, topic } from "../../state/station";
import { ReportButtons } from "./report-buttons";

const $shownKeptId = computed(
  [topic("shownSweep"), topic("keptSweeps")],
  (id, sweeps) => sweeps.find((kept) => kept.id === id)?.id,
);

export function SessionHead({ session }: { readonly session: OpenSession }): ReactNode {
  const { id } = session;
  const shownId = useStore($shownKeptId);
  const rename = (name: string): Promise<void> => request("session.edit", { id, name });
  const name = useSavedAsTyped(`${id} name`, session.name, rename, { required: true });
  return (
    <div className="row session-head">
      <TextBox label="Session name" hideLabel maxLength={MOST_NAME_LENGTH} {...name} />
      <SaveState />
      <ReportButtons session={session} sweepId={shownId} />
      <Button icon={Download} label="Export this session" onClick={() => exportSession(session)} />
      <Button icon={Copy} label="Duplicate this session" onClick={() => request("session.duplicate", { id })} />
      <Button icon={Trash2} label="Delete this session" onClick={() => deleteSession(session)} />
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
