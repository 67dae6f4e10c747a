import "./connect.css";
import { Usb } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { DEMO_PORT, type PortInfo } from "#shared/analyzer";
import type { PortChoice } from "#shared/api/analyzer";
import { messageOf } from "#shared/problem";
import { Button } from "../components/button";
import { Notice } from "../components/notice";
import { request, useTopic } from "../link/station";
import { OtherPort } from "./other-port";

const LOOK_AGAIN_MS = 2000;

/** The analyzers that are plugged in, and any other port after a word about PTT. Nothing is opened unasked. */
export function PortChooser({ onConnected }: { readonly onConnected?: () => void }): ReactNode {
  const ports = usePorts();
  const link = useTopic("link");
  const [refusal, setRefusal] = useState<string>();
  const likely = ports.filter((port) => port.likelyAnalyzer && !(link.analyzer && port.path === link.port?.path));

  async function connect({ path, model }: PortChoice): Promise<void> {
    setRefusal(undefined);
    await request("analyzer.connect", { path, model }).then(onConnected, (error) => setRefusal(messageOf(error)));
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
          Connecting to {link.port?.path}…
        </Notice>
      )}
      {refusal && <Notice tone="bad">{refusal}</Notice>}
    </div>
  );
}

/** Looks again for as long as the list is in sight. */
function usePorts(): readonly PortInfo[] {
  const [json, setJson] = useState("[]");
  useEffect(() => {
    const look = (): void => {
      if (document.hidden) return;
      // A broken link has its own notice.
      request("analyzer.ports").then((ports) => setJson(JSON.stringify(ports)), console.warn);
    };
    look();
    const timer = setInterval(look, LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, []);
  return JSON.parse(json) as PortInfo[];
}
