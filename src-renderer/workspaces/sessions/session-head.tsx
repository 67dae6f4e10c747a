import { useStore } from "@nanostores/react";
import { CircleDot, Copy, Download, Square, Trash2 } from "lucide-react";
import { computed } from "nanostores";
import { type ReactNode, useId, useState } from "react";
import type { OpenSession } from "#shared/api/session";
import { formatCount } from "#shared/rf/format";
import { MOST_NAME_LENGTH } from "#shared/session/session";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { Badge, Notice } from "../../components/notice";
import { ReportButtons } from "../../components/report-buttons";
import { TextBox } from "../../components/text-box";
import { saveSessionReport } from "../../state/reports";
import { $saveState, useSavedAsTyped } from "../../state/session-edits";
import { deleteSession, exportSession } from "../../state/sessions";
import { request, topic, useTopic } from "../../state/station";
import { comparisonFor } from "./comparison";

const $shownKeptId = computed(
  [topic("shownSweep"), topic("keptSweeps")],
  (id, sweeps) => sweeps.find((kept) => kept.id === id)?.id,
);

interface SessionHeadProps {
  readonly session: OpenSession;
  readonly isComparing: boolean;
}

export function SessionHead({ session, isComparing }: SessionHeadProps): ReactNode {
  const { id } = session;
  const shownId = useStore($shownKeptId);
  const rename = (name: string): Promise<void> => request("session.edit", { id, name });
  const name = useSavedAsTyped(`${id} name`, session.name, rename, { required: true });
  return (
    <div className="row session-head">
      <TextBox label="Session name" hideLabel maxLength={MOST_NAME_LENGTH} {...name} />
      <SaveState />
      <ReportButtons
        onSave={(form) =>
          saveSessionReport(session, form, { sweepId: shownId, comparison: comparisonFor(id, isComparing) })
        }
      />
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

export function SessionNotes({ session: { id, notes } }: { readonly session: OpenSession }): ReactNode {
  const typed = useSavedAsTyped(`${id} notes`, notes, (text) => request("session.edit", { id, notes: text }));
  const fieldId = useId();
  return (
    <div className="field session-notes">
      <label htmlFor={fieldId}>Notes</label>
      <textarea id={fieldId} placeholder="Height, wire, weather, what was changed" {...typed} />
    </div>
  );
}

/** By their length in seconds. */
const INTERVALS: Readonly<Record<string, string>> = {
  5: "every 5 s",
  15: "every 15 s",
  60: "every minute",
  300: "every 5 minutes",
  900: "every 15 minutes",
  3600: "every hour",
};

export function RecordingControls(): ReactNode {
  const recording = useTopic("recording");
  const openId = useTopic("session")?.id;
  const isConnected = useTopic("link").state === "connected";
  const [everyS, setEveryS] = useState("60");

  if (!recording) {
    return (
      <div className="row push">
        <Button
          icon={CircleDot}
          title={isConnected ? "Keep a sweep at an interval" : "Recording needs an analyzer"}
          disabled={!isConnected}
          onClick={() => request("recording.start", { everyS: Number(everyS) })}
        >
          Record
        </Button>
        <Select label="Interval" hideLabel value={everyS} options={INTERVALS} onChange={setEveryS} />
      </div>
    );
  }
  const where = recording.sessionId === openId ? "" : " in another session";
  return (
    <>
      <div className="row push">
        <span className="muted small">
          Recording {INTERVALS[recording.everyS]}
          {where}: {formatCount(recording.count, "sweep")}
        </span>
        <Button tone="bad" icon={Square} onClick={() => request("recording.stop")}>
          Stop
        </Button>
      </div>
      {recording.problem && <Notice tone="warn">A sweep was missed. {recording.problem.message}</Notice>}
    </>
  );
}
