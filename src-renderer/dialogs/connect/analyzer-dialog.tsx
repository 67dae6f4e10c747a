import { useStore } from "@nanostores/react";
import { FlaskConical, ScrollText, Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { DEMO_ANALYZERS } from "#shared/api/demo";
import { formatRange } from "#shared/rf/format";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { startDemo } from "../../state/demo";
import { saveFile } from "../../state/files";
import { closeDialog } from "../../state/navigation";
import { $remote, request, useTopic } from "../../state/station";
import { RecentFileList } from "./first-screen";
import { PortChooser } from "./port-chooser";

export function AnalyzerDialog(): ReactNode {
  const { state, port, analyzer } = useTopic("link");
  const hasRecent = useTopic("recentFiles").length > 0;
  const remote = useStore($remote);
  const saveTrace = async (): Promise<void> => saveFile("serial-trace.txt", await request("analyzer.trace"));

  const actions = (
    <>
      {!remote && (
        <Button icon={ScrollText} title="For a bug report" onClick={saveTrace}>
          Save the serial trace
        </Button>
      )}
      <Button icon={Unplug} disabled={state === "none"} onClick={() => request("analyzer.disconnect")}>
        Disconnect
      </Button>
    </>
  );
  return (
    <Dialog title="Analyzer" onClose={closeDialog} actions={actions}>
      {analyzer && (
        <p>
          <b>{analyzer.model}</b> on {port?.path}, firmware {analyzer.firmware}.<br />
          {formatRange(analyzer.range)}
          {analyzer.transmission && ", with S21"}.
        </p>
      )}
      <PortChooser onConnected={closeDialog} />
      <h3>Simulated analyzers</h3>
      <div className="row">
        {Object.entries(DEMO_ANALYZERS).map(([model, name]) => (
          <Button key={model} icon={FlaskConical} onClick={() => startDemo(model).then(closeDialog)}>
            {name}
          </Button>
        ))}
      </div>
      {hasRecent && <h3>Recent files</h3>}
      <RecentFileList />
    </Dialog>
  );
}
