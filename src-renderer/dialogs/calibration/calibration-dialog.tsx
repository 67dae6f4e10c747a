import { useStore } from "@nanostores/react";
import { FileUp } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { Notice, Warnings } from "../../components/notice";
import { $draft } from "../../state/calibration-draft";
import { chooseFiles } from "../../state/files";
import { $dialog, closeDialog } from "../../state/navigation";
import { request, useTopic } from "../../state/station";
import { showProblem } from "../../state/toasts";
import { CalibrationList } from "./calibration-list";
import { ExtensionFields } from "./extension-fields";

export function CalibrationDialog(): ReactNode {
  const { sentences, tone } = useTopic("correctionStatus");
  const { unreadable } = useTopic("calibrations");
  const { analyzer } = useTopic("link");
  const isUnderWay = useStore($draft) !== undefined;
  useEffect(() => void request("calibration.refresh").catch(showProblem), []);

  const actions = (
    <>
      {!analyzer && <span className="muted">Connect an analyzer to calibrate.</span>}
      <Button icon={FileUp} onClick={importFile}>
        Import
      </Button>
      <Button look="primary" disabled={!analyzer} onClick={() => $dialog.set("calibrate")}>
        {isUnderWay ? "Go on calibrating" : "New calibration"}
      </Button>
    </>
  );
  return (
    <Dialog title="Calibration" width={44} onClose={closeDialog} actions={actions}>
      <Notice tone={tone}>{sentences}</Notice>
      <CalibrationList />
      <Warnings warnings={unreadable} />
      <ExtensionFields />
    </Dialog>
  );
}

async function importFile(): Promise<void> {
  for (const file of await chooseFiles()) await request("calibration.import", file);
}
