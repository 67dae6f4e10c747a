import { useStore } from "@nanostores/react";
import { Ellipsis, RefreshCw, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OpenSession } from "#shared/api/session";
import { formatCount, formatMoment } from "#shared/rf/format";
import type { ListedSweep } from "#shared/session/listing";
import { MOST_NAME_LENGTH } from "#shared/session/session";
import { Button } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { Switch } from "../../components/choice";
import { Dialog } from "../../components/dialog";
import { ExportChoices } from "../../components/export-choices";
import { ReportButtons } from "../../components/report-buttons";
import { Facts } from "../../components/table";
import { saveFile } from "../../state/files";
import { saveSessionReport } from "../../state/reports";
import { useSavedAsTyped } from "../../state/session-edits";
import { deleteSweep, showSweep } from "../../state/sessions";
import { request, useTopic } from "../../state/station";
import { perform } from "../../state/toasts";
import { $compared, isOf, toggleCompared } from "./comparison";
import { useFirstFew } from "./more";
import "./sweep-list.css";

export function SweepList({ session }: { readonly session: OpenSession }): ReactNode {
  const sweeps = useTopic("keptSweeps");
  const [shown, more] = useFirstFew(sweeps.toReversed());
  if (sweeps.length === 0) {
    return (
      <Empty>
        <p>
          No sweeps yet. Press <kbd>K</kbd> to keep the one on show, or import sweep files.
        </p>
      </Empty>
    );
  }
  const hint = <span className="muted small">Tick sweeps to compare them, in any session</span>;
  return (
    <Card title={formatCount(sweeps.length, "sweep")} tools={hint} className="sweep-list">
      <ul>
        {shown.map((sweep) => (
          <Row key={sweep.id} session={session} sweep={sweep} />
        ))}
      </ul>
      {more}
    </Card>
  );
}

function Row({ session, sweep }: { readonly session: OpenSession; readonly sweep: ListedSweep }): ReactNode {
  const { id } = sweep;
  const [hasDialog, setDialog] = useState(false);
  const isOnShow = useTopic("shownSweep") === id;
  const isCompared = useStore($compared).some(isOf(session, sweep));
  const edit = (fields: { name?: string; note?: string }): Promise<void> =>
    request("kept.edit", { sessionId: session.id, id, ...fields });
  const field = `${session.id} ${id}`;
  const name = useSavedAsTyped(`${field} name`, sweep.name, (text) => edit({ name: text }), { required: true });
  const note = useSavedAsTyped(`${field} note`, sweep.note, (text) => edit({ note: text }));
  return (
    <li aria-label={sweep.name}>
      <input
        type="checkbox"
        aria-label={`Compare ${sweep.name}`}
        checked={isCompared}
        onChange={() => void perform(() => toggleCompared(session, sweep))}
      />
      <div className="sweep-labels">
        <input aria-label="Name" maxLength={MOST_NAME_LENGTH} autoComplete="off" {...name} />
        <textarea aria-label="Note" placeholder="Add a note" rows={1} {...note} />
      </div>
      <div className="sweep-figures">
        {sweep.best}
        <span className="muted small">{formatMoment(sweep.takenAt)}</span>
      </div>
      <div className="row">
        <Button aria-pressed={isOnShow} title="Work on this sweep in every workspace" onClick={() => showSweep(id)}>
          Show
        </Button>
        <Button look="quiet" icon={Ellipsis} label={`More about ${sweep.name}`} onClick={() => setDialog(true)} />
        <Button look="quiet" icon={Trash2} label={`Delete ${sweep.name}`} onClick={() => deleteSweep(sweep)} />
      </div>
      {hasDialog && <SweepDialog session={session} sweep={sweep} onClose={() => setDialog(false)} />}
    </li>
  );
}

interface SweepDialogProps {
  readonly session: OpenSession;
  readonly sweep: ListedSweep;
  readonly onClose: () => void;
}

function SweepDialog({ session, sweep, onClose }: SweepDialogProps): ReactNode {
  const { id, name, takenAt, source, correction, hasTransmission, leavesOutReverse } = sweep;
  const [raw, setRaw] = useState(false);

  async function save(extension: string): Promise<void> {
    const fileName = `${name}${raw ? " raw" : ""}${extension}`;
    await saveFile(fileName, await request("kept.export", { id, fileName, raw }));
  }

  return (
    <Dialog
      title={name}
      onClose={onClose}
      actions={<ReportButtons onSave={(form) => saveSessionReport(session, form, { sweepId: id })} />}
    >
      <Facts
        rows={[
          ["Taken", formatMoment(takenAt)],
          ["From", source],
          ["Correction", correction],
        ]}
      />
      <h3>Correct it again</h3>
      <p className="muted">
        Applies the present calibration and feedline to this sweep&apos;s raw readings. The kept sweep stays as it is.
      </p>
      <div className="row">
        <Button icon={RefreshCw} onClick={() => showSweep(id, { correctAgain: true })}>
          Correct again
        </Button>
      </div>
      <h3>Export</h3>
      <Switch label="Raw readings" checked={raw} onChange={setRaw} />
      <ExportChoices hasTransmission={hasTransmission} leavesOutReverse={leavesOutReverse && !raw} onSave={save} />
    </Dialog>
  );
}
