import { useStore } from "@nanostores/react";
import { Usb } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { PortRequest } from "#shared/api/analyzer";
import { DEMO_PORT, type LineSettings, type PortInfo } from "#shared/rf/analyzer";
import { type Warning, warningOf } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Select, Switch } from "../../components/choice";
import { TextField } from "../../components/field";
import { Notice } from "../../components/notice";
import { $ports } from "../../state/ports";
import { $remote, request, useTopic } from "../../state/station";
import { CheckButton } from "./check-dialog";
import "./connect.css";

/** Where the port itself has opened, so that a trace can tell more. */
const WORTH_A_CHECK = ["no-answer", "not-an-analyzer", "garbled", "analyzer-lost"];

/** The analyzers that are plugged in, and any other port after a word about PTT. Nothing is opened unasked. */
export function PortChooser({ onConnected }: { readonly onConnected?: () => void }): ReactNode {
  const ports = useStore($ports);
  const link = useTopic("link");
  const [refusal, setRefusal] = useState<Warning & { readonly port: PortRequest }>();
  const likely = ports.filter((port) => port.likelyAnalyzer && !(link.analyzer && port.path === link.port?.path));

  async function connect({ path, model, line }: PortRequest): Promise<void> {
    const port = { path, model, line };
    setRefusal(undefined);
    await request("analyzer.connect", port).then(onConnected, (error: unknown) =>
      setRefusal({ ...warningOf(error), port }),
    );
  }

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
          {link.problem?.message ?? `Connecting to ${link.port?.path}…`}
        </Notice>
      )}
      {refusal && (
        <Notice tone="bad" action={WORTH_A_CHECK.includes(refusal.code) && <CheckButton port={refusal.port} />}>
          {refusal.message}
        </Notice>
      )}
    </div>
  );
}

const KINDS = { nanovna: "NanoVNA or LiteVNA", rigexpert: "RigExpert" };

const USUAL_BAUD_RATES = [9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];

interface OtherPortProps {
  readonly ports: readonly PortInfo[];
  readonly onChoose: (port: PortRequest) => Promise<void>;
}

/** A port that does not say what is behind it: an adapter, Bluetooth, a typed path, or a network bridge. */
function OtherPort({ ports, onChoose }: OtherPortProps): ReactNode {
  const [path, setPath] = useState("");
  const [model, setModel] = useState<keyof typeof KINDS>("nanovna");
  const [line, changeLine] = useLine(path.trim());
  const connect = (): Promise<void> => onChoose({ path: path.trim(), model, line });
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
          placeholder="COM5, tcp://host:port"
          width={14}
          live
          value={path}
          onChange={setPath}
        />
        <Select label="Analyzer on it" value={model} options={KINDS} onChange={setModel} />
        <Button ref={connectButton} disabled={path.trim() === ""} onClick={connect}>
          Connect
        </Button>
      </div>
      {line && <LineFields line={line} onChange={changeLine} />}
    </div>
  );
}

/** A port's settings as they are remembered, until they are changed here. None for a port that is not a serial one. */
function useLine(path: string): [LineSettings | undefined, (change: LineSettings) => void] {
  const [known, setKnown] = useState<{ path: string; line?: LineSettings }>();
  useEffect(() => {
    if (path === "") return undefined;
    let isWanted = true;
    request("analyzer.line", { path }).then((line) => isWanted && setKnown({ path, line }), console.warn);
    return () => void (isWanted = false);
  }, [path]);
  // While the answer is awaited the fields stay, but another port's settings must not be sent.
  const line = path === "" ? undefined : known?.path === path ? known.line : known?.line && {};
  return [line, (change) => setKnown({ path, line: { ...line, ...change } })];
}

interface LineFieldsProps {
  readonly line: LineSettings;
  readonly onChange: (change: LineSettings) => void;
}

function LineFields({ line: { baudRate = 0, dtr = false }, onChange }: LineFieldsProps): ReactNode {
  const rates = [...USUAL_BAUD_RATES, baudRate].map((rate) => [rate, String(rate)] as const);
  const options: Record<string, string> = { ...Object.fromEntries(rates), 0: "Automatic" };
  return (
    <>
      <div className="fields">
        <Select
          label="Baud rate"
          value={String(baudRate)}
          options={options}
          onChange={(rate) => onChange({ baudRate: Number(rate) })}
        />
        <Switch label="Raise DTR (Leonardo or Pico bridge)" checked={dtr} onChange={(on) => onChange({ dtr: on })} />
      </div>
      <Notice tone="warn">
        Be sure that this is the analyzer. Opening a radio’s port can key its transmitter (PTT).
      </Notice>
    </>
  );
}
