import { RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OpenSession } from "#shared/api/session";
import { formatMoment } from "#shared/rf/format";
import type { ListedSweep } from "#shared/session/listing";
import { Button } from "../../components/button";
import { Switch } from "../../components/choice";
import { Dialog } from "../../components/dialog";
import { ExportChoices } from "../../components/export-choices";
import { Facts } from "../../components/facts";
import { saveFile } from "../../state/files";
import { showSweep } from "../../state/sessions";
import { request } from "../../state/station";
import { ReportButtons } from "./report-buttons";

interface SweepDialogProps {
  readonly session: OpenSession;
  readonly sweep: ListedSweep;
  readonly onClose: () => void;
}

export function SweepDialog({ session, sweep, onClose }: SweepDialogProps): ReactNode {
  const { id, name, takenAt, source, correction, hasTransmission } = sweep;
  const [raw, setRaw] = useState(false);

  async function save(extension: string): Promise<void> {
    const fileName = `${name}${raw ? " raw" : ""}${extension}`;
    await saveFile(fileName, await request("kept.export", { id, fileName, raw }));
  }

  return (
    <Dialog title={name} onClose={onClose} actions={<ReportButtons session={session} sweepId={id} />}>
      <Facts
        rows={[
          ["Taken", formatMoment(takenAt)],
          ["From", source],
          ["Correction", correction],
        ]}
      />
      <h3>Correct it again</h3>
      <p className="muted">
        Shows its raw readings under the calibration and feedline that are in force now. The kept sweep stays as it is.
      </p>
      <div className="row">
        <Button icon={RefreshCw} onClick={() => showSweep(id, { correctAgain: true })}>
          Correct again
        </Button>
      </div>
      <h3>Export</h3>
      <Switch label="Raw readings" checked={raw} onChange={setRaw} />
      <ExportChoices hasTransmission={hasTransmission} onSave={save} />
    </Dialog>
  );
}
