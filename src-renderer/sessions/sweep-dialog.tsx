import { Download, RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OpenSession } from "#shared/api/session";
import { WRITTEN_EXTENSIONS } from "#shared/formats/write";
import { formatMoment } from "#shared/rf/format";
import type { ListedSweep } from "#shared/session/listing";
import { Button } from "../components/button";
import { Switch } from "../components/choice";
import { Dialog } from "../components/dialog";
import { saveFile } from "../link/files";
import { request } from "../link/station";
import { showSweep } from "./actions";
import { ReportButtons } from "./session-head";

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
      <dl className="sweep-facts">
        <dt>Taken</dt>
        <dd>{formatMoment(takenAt)}</dd>
        <dt>From</dt>
        <dd>{source}</dd>
        <dt>Correction</dt>
        <dd>{correction}</dd>
      </dl>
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
      <div className="row">
        {WRITTEN_EXTENSIONS.filter((extension) => extension !== ".s2p" || hasTransmission).map((extension) => (
          <Button key={extension} icon={Download} onClick={() => save(extension)}>
            {extension}
          </Button>
        ))}
        <Switch label="Raw readings" checked={raw} onChange={setRaw} />
      </div>
    </Dialog>
  );
}
