import { useStore } from "@nanostores/react";
import { Usb } from "lucide-react";
import type { ReactNode } from "react";
import type { PortChoice } from "#shared/api/analyzer";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { Button } from "../../components/button";
import { Notice, Refusal } from "../../components/notice";
import { useRefusal } from "../../components/refusal";
import { $ports } from "../../state/ports";
import { request, useTopic } from "../../state/station";
import { OtherPort } from "./other-port";
import "./connect.css";

/** The analyzers that are plugged in, and any other port after a word about PTT. Nothing is opened unasked. */
export function PortChooser({ onConnected }: { readonly onConnected?: () => void }): ReactNode {
  const ports = useStore($ports);
  const link = useTopic("link");
  const [refusal, tryTo] = useRefusal();
  const likely = ports.filter((port) => port.likelyAnalyzer && !(link.analyzer && port.path === link.port?.path));

  const connect = ({ path, model }: PortChoice): Promise<void> =>
    tryTo(() => request("analyzer.connect", { path, model }).then(onConnected));

  return (
    <div className="stack">
      {likely.map((port) => (
        <Button key={port.path} look="primary" className="port" icon={Usb} onClick={() => connect(port)}>
          Connect {port.description} on {port.path}
        </Button>
      ))}
      {likely.length === 0 && !link.analyzer && (
        <p className="muted">No analyzer found yet. Plug it in and switch it on: it will show up here.</p>
      )}
      <OtherPort ports={ports.filter((port) => !port.likelyAnalyzer)} onChoose={connect} />
      {link.state === "connecting" && link.port?.path !== DEMO_PORT && (
        <Notice action={<Button onClick={() => request("analyzer.disconnect")}>Cancel</Button>}>
          Connecting to {link.port?.path}…
        </Notice>
      )}
      <Refusal message={refusal} />
    </div>
  );
}
