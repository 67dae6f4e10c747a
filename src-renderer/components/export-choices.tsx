import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { WRITTEN_EXTENSIONS } from "#shared/formats/write";
import { Button } from "./button";

const PURPOSES: Readonly<Partial<Record<string, string>>> = {
  ".s1p": "Touchstone, for nearly every program",
  ".s2p": "Touchstone with S21",
  ".csv": "A table of all figures, for a spreadsheet",
  ".asd": "For AntScope",
};

interface ExportChoicesProps {
  readonly hasTransmission: boolean;
  readonly onSave: (extension: string) => Promise<void>;
}

/** A button for each format that a sweep can be written in. */
export function ExportChoices({ hasTransmission, onSave }: ExportChoicesProps): ReactNode {
  return WRITTEN_EXTENSIONS.filter((extension) => extension !== ".s2p" || hasTransmission).map((extension) => (
    <div key={extension} className="row">
      <Button className="steady" icon={Download} onClick={() => onSave(extension)}>
        {extension}
      </Button>
      {PURPOSES[extension]}
    </div>
  ));
}
