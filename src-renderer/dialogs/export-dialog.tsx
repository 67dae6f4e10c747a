import type { ReactNode } from "react";
import type { View } from "#shared/bench/view";
import { writeSweep } from "#shared/formats/write";
import { formatMoment } from "#shared/rf/format";
import { twoPortColumnsOf } from "#shared/rf/sweep";
import { Dialog } from "../components/dialog";
import { ExportChoices } from "../components/export-choices";
import { ReportButtons } from "../components/report-buttons";
import { useView } from "../state/bench";
import { saveFile } from "../state/files";
import { closeDialog } from "../state/navigation";
import { saveViewReport } from "../state/reports";

export function ExportDialog(): ReactNode {
  const view = useView();
  return (
    <Dialog title="Export this sweep" width={26} onClose={closeDialog}>
      {view ? (
        <>
          <ExportChoices
            hasTransmission={twoPortColumnsOf(view.sweep).length > 0}
            leavesOutReverse={view.leavesOutReverse}
            onSave={(extension) => save(view, extension)}
          />
          <div className="row">
            <ReportButtons onSave={(form) => saveViewReport(form).then(closeDialog)} />
            One page to print
          </div>
        </>
      ) : (
        <p>There is no sweep yet. Connect an analyzer or open a file.</p>
      )}
    </Dialog>
  );
}

async function save({ sweep, kind, name, calibrationName, shack }: View, extension: string): Promise<void> {
  const { takenAt } = sweep.origin;
  const stem = kind === "live" && takenAt ? `Sweep ${formatMoment(takenAt).replace(":", "")}` : name;
  const fileName = (kind === "file" ? stem.replace(/\.\w+$/, "") : stem) + extension;
  const comments = [
    ...(calibrationName ? [`Calibration: ${calibrationName}`] : []),
    ...(shack ? ["Moved through a feedline"] : []),
  ];
  await saveFile(fileName, writeSweep(sweep, fileName, { comments }));
  closeDialog();
}
