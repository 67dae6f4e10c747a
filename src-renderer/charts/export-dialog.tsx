import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { PlotTable } from "#shared/plot/words";
import { Problem } from "#shared/rf/problem";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Prose } from "../components/prose";
import { Table } from "../components/table";
import { saveFile } from "../state/files";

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

/** Sharp on paper and on fine screens. */
const SCALE = 2;

async function pngOf(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [image.width * SCALE, image.height * SCALE];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Problem("no-picture", "This browser cannot make a PNG. Save the SVG instead.");
  return new Uint8Array(await blob.arrayBuffer());
}
