import { useStore } from "@nanostores/react";
import { Camera, Download, FlaskConical, ScrollText, Unplug } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { PortChoice } from "#shared/api/analyzer";
import { DEMO_ANALYZERS } from "#shared/api/demo";
import { type AnalyzerInfo, DEMO_PORT } from "#shared/rf/analyzer";
import { formatRange } from "#shared/rf/format";
import type { ScreenPicture } from "#shared/session/session";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { Refusal, useRefusal } from "../../components/notice";
import { ScreenImage, savePicture } from "../../controls/picture";
import { startDemo } from "../../state/demo";
import { saveFile } from "../../state/files";
import { closeDialog } from "../../state/navigation";
import { $remote, request, useTopic } from "../../state/station";
import { showToast } from "../../state/toasts";
import { $check, CheckButton, CheckDialog } from "./check-dialog";
import { RecentFileList } from "./first-screen";
import { PortChooser } from "./port-chooser";

export function AnalyzerDialog(): ReactNode {
  const { state, port, analyzer } = useTopic("link");
  const hasRecent = useTopic("recentFiles").length > 0;
  const remote = useStore($remote);
  const hasCheck = useStore($check) !== undefined;
  const [picture, setPicture] = useState<ScreenPicture>();
  if (hasCheck) return <CheckDialog />;
  if (picture) return <ScreenDialog picture={picture} />;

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
      {analyzer && port && <Connected analyzer={analyzer} port={port} onPicture={setPicture} />}
      {analyzer && !remote && <h3>Another analyzer</h3>}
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

interface ConnectedProps {
  readonly analyzer: AnalyzerInfo;
  readonly port: PortChoice;
  readonly onPicture: (picture: ScreenPicture) => void;
}

function Connected({ analyzer, port, onPicture }: ConnectedProps): ReactNode {
  const [refusal, tryTo] = useRefusal();
  const isNanoVna = analyzer.correction !== "built-in";
  return (
    <>
      <p>
        <b>{analyzer.model}</b> on {port.path}, firmware {analyzer.firmware}.<br />
        {formatRange(analyzer.range)}
        {analyzer.transmission && ", with S21"}.
      </p>
      {isNanoVna && port.path !== DEMO_PORT && (
        <p className="muted small">To calibrate from the analyzer&apos;s own menu, disconnect it here first.</p>
      )}
      <div className="row">
        {isNanoVna && (
          <Button icon={Camera} onClick={() => tryTo(() => request("analyzer.screen").then(onPicture))}>
            Picture of its screen
          </Button>
        )}
        <CheckButton port={port} />
      </div>
      <Refusal message={refusal} />
    </>
  );
}

function ScreenDialog({ picture }: { readonly picture: ScreenPicture }): ReactNode {
  async function keep(): Promise<void> {
    const { sessionName } = await request("picture.add", { picture });
    closeDialog();
    showToast(`Kept the picture in “${sessionName}”.`);
  }

  const actions = (
    <>
      <Button icon={Download} onClick={() => savePicture(picture)}>
        Save as PNG
      </Button>
      <Button look="primary" onClick={keep}>
        Keep in the session
      </Button>
    </>
  );
  return (
    <Dialog title={picture.name} onClose={closeDialog} actions={actions}>
      <ScreenImage picture={picture} />
    </Dialog>
  );
}
