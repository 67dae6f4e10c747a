import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { writeSweep } from "#shared/formats/write";
import { formatMoment } from "#shared/rf/format";
import type { View } from "#shared/view";
import { closeDialog } from "../app/navigation";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { useView } from "../link/bench";
import { saveFile } from "../link/files";

const FORMATS = {
  ".s1p": "Touchstone, for nearly every program",
  ".s2p": "Touchstone with S21",
  ".csv": "A table of all figures, for a spreadsheet",
  ".asd": "For AntScope",
};

export function ExportDialog(): ReactNode {
  const view = useView();
  const formats = Object.entries(FORMATS).filter(([extension]) => extension !== ".s2p" || view?.sweep.s21);
  return (
    <Dialog title="Export this sweep" width={26} onClose={closeDialog}>
      {view ? (
        formats.map(([extension, purpose]) => (
          <div key={extension} className="row">
            <Button icon={Download} style={{ width: "5.5rem" }} onClick={() => save(view, extension)}>
              {extension}
            </Button>
            {purpose}
          </div>
        ))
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
