import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { PlotTable } from "#shared/plot/words";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Prose } from "../components/prose";
import { Table } from "../components/table";
import { saveFile } from "../state/files";
import { pngOf } from "./png";

/** A chart's other forms. Functions, so that a live chart pays for them only when they are wanted. */
export interface ChartExports {
  readonly summary: () => string;
  readonly table: () => PlotTable;
  readonly svg: () => string;
}

interface FormsDialogProps {
  readonly title: string;
  readonly forms: ChartExports;
  readonly onClose: () => void;
}

export function ChartExportDialog({ title, forms, onClose }: FormsDialogProps): ReactNode {
  const actions = (
    <>
      <Button icon={Download} onClick={async () => saveFile(`${title}.png`, await pngOf(forms.svg()))}>
        Save PNG
      </Button>
      <Button icon={Download} onClick={() => saveFile(`${title}.svg`, forms.svg())}>
        Save SVG
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <p>
        <Prose>{forms.summary()}</Prose>
      </p>
      <Table label={`${title}, values`} {...forms.table()} />
    </Dialog>
  );
}
