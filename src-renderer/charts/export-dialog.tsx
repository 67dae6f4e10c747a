import { Copy, Download } from "lucide-react";
import { type ReactNode, createContext, use, useState } from "react";
import { type Caption, captioned } from "#shared/plot/svg";
import type { PlotTable } from "#shared/plot/words";
import { Problem } from "#shared/rf/problem";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Prose } from "../components/prose";
import { Table } from "../components/table";
import { captionOfBench } from "../state/caption";
import { HAS_CLIPBOARD, copyPicture, copyTable } from "../state/clipboard";
import { saveFile } from "../state/files";

/** A chart's other forms. Functions, so that a live chart pays for them only when they are wanted. */
export interface ChartExports {
  readonly summary: () => string;
  readonly table: () => PlotTable;
  readonly svg: () => string;
}

/** For charts that are about something other than the sweep on show. */
export const CaptionContext = createContext<() => Caption>(captionOfBench);

interface FormsDialogProps {
  readonly title: string;
  readonly forms: ChartExports;
  readonly onClose: () => void;
}

export function ChartExportDialog({ title, forms, onClose }: FormsDialogProps): ReactNode {
  const { head, rows } = forms.table();
  // Like the forms, it is that of the moment when the dialog opened.
  const [caption] = useState(use(CaptionContext));
  const svg = (): string => captioned(forms.svg(), title, caption);
  const stem = caption.name === undefined ? title : `${caption.name} ${title}`;
  const savePng = async (): Promise<void> =>
    saveFile(`${stem}.png`, new Uint8Array(await (await pngOf(svg())).arrayBuffer()));
  const actions = (
    <>
      {HAS_CLIPBOARD && (
        <>
          <Button icon={Copy} onClick={() => copyTable([head, ...rows])}>
            Copy table
          </Button>
          <Button icon={Copy} onClick={() => copyPicture(pngOf(svg()))}>
            Copy picture
          </Button>
        </>
      )}
      <Button icon={Download} onClick={savePng}>
        Save PNG
      </Button>
      <Button icon={Download} onClick={() => saveFile(`${stem}.svg`, svg())}>
        Save SVG
      </Button>
    </>
  );
  return (
    <Dialog title={title} width={38} onClose={onClose} actions={actions}>
      <p>
        <Prose>{forms.summary()}</Prose>
      </p>
      <Table label={`${title}, values`} head={head} rows={rows} copyable={false} />
    </Dialog>
  );
}

/** Sharp on paper and on fine screens. */
const SCALE = 2;

async function pngOf(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [image.width * SCALE, image.height * SCALE];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Problem("no-picture", "This browser cannot make a PNG. Save the SVG instead.");
  return blob;
}
