import { useStore } from "@nanostores/react";
import { Usb } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import type { PortChoice } from "#shared/api/analyzer";
import { DEMO_PORT, type PortInfo } from "#shared/rf/analyzer";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { TextField } from "../../components/field";
import { Notice, Refusal, useRefusal } from "../../components/notice";
import { $ports } from "../../state/ports";
import { $remote, request, useTopic } from "../../state/station";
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

const KINDS = { nanovna: "NanoVNA or LiteVNA", rigexpert: "RigExpert" };

interface OtherPortProps {
  readonly ports: readonly PortInfo[];
  readonly onChoose: (port: PortChoice) => Promise<void>;
}

/** A port that does not say what is behind it: an adapter, Bluetooth, or a typed path. */
function OtherPort({ ports, onChoose }: OtherPortProps): ReactNode {
  const [path, setPath] = useState("");
  const [model, setModel] = useState<keyof typeof KINDS>("nanovna");
  const connect = (): Promise<void> => onChoose({ path: path.trim(), model });
  const connectButton = useRef<HTMLButtonElement>(null);
  // By way of the button, which refuses an empty port and a second press while it connects.
  function connectOnEnter({ key, target }: KeyboardEvent): void {
    if (key === "Enter" && target instanceof HTMLInputElement) connectButton.current?.click();
  }
  if (useStore($remote)) return null;
  return (
    <div className="stack">
      {ports.length > 0 && (
        <div className="row" role="group" aria-label="Other ports">
          {ports.map((port) => (
            <Button key={port.path} look="chip" aria-pressed={port.path === path} onClick={() => setPath(port.path)}>
              {port.path} {port.description}
            </Button>
          ))}
        </div>
      )}
      <div className="fields" onKeyDown={connectOnEnter}>
        <TextField
          label="Another port"
          placeholder="COM5, /dev/ttyUSB0"
          width={11}
          live
          value={path}
          onChange={setPath}
        />
        <Select label="Analyzer on it" value={model} options={KINDS} onChange={setModel} />
        <Button ref={connectButton} disabled={path.trim() === ""} onClick={connect}>
          Connect
        </Button>
      </div>
      {path.trim() !== "" && (
        <Notice tone="warn">
          Be sure that this is the analyzer. Opening a radio’s port can key its transmitter (PTT).
        </Notice>
      )}
    </div>
  );
}
