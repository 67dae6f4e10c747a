import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { WHY_FORWARD_ONLY, WRITTEN_EXTENSIONS } from "#shared/formats/write";
import { Button } from "./button";
import { Notice } from "./notice";

const PURPOSES: Readonly<Partial<Record<string, string>>> = {
  ".s1p": "Touchstone, for nearly every program",
  ".s2p": "Touchstone with both ports",
  ".csv": "A table of all figures, for a spreadsheet",
  ".asd": "For AntScope",
};

interface ExportChoicesProps {
  readonly hasTransmission: boolean;
  readonly leavesOutReverse?: boolean;
  readonly onSave: (extension: string) => Promise<void>;
}

/** A button for each format that a sweep can be written in. */
export function ExportChoices({ hasTransmission, leavesOutReverse, onSave }: ExportChoicesProps): ReactNode {
  return (
    <>
      {WRITTEN_EXTENSIONS.filter((extension) => extension !== ".s2p" || hasTransmission).map((extension) => (
        <div key={extension} className="row">
          <Button className="steady" icon={Download} onClick={() => onSave(extension)}>
            {extension}
          </Button>
          {PURPOSES[extension]}
        </div>
      ))}
      {leavesOutReverse && <Notice tone="warn">S12 and S22 are left out: {WHY_FORWARD_ONLY}</Notice>}
    </>
  );
}
