import { useStore } from "@nanostores/react";
import { FlaskConical, Usb } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { DEMO_ANALYZERS } from "#shared/api/demo";
import { Button } from "../components/button";
import { $view } from "../state/bench";
import { startDemo } from "../state/demo";
import { $dialog } from "../state/navigation";
import { $ports } from "../state/ports";
import { request } from "../state/station";

/** The simulated analyzer that took the sweep on show. */
const $demoModel = computed($view, (view) => {
  const origin = view?.sweep.origin;
  return origin?.simulated
    ? Object.entries(DEMO_ANALYZERS).find(([, name]) => name.includes(origin.name))?.[0]
    : undefined;
});

/** The ways on from an old sweep: an analyzer that is plugged in, the demo that took it, or any other. */
export function Reconnect(): ReactNode {
  const ports = useStore($ports).filter((port) => port.likelyAnalyzer);
  const demoModel = useStore($demoModel);
  return (
    <>
      {ports.map(({ path, model, description }) => (
        <Button key={path} look="primary" icon={Usb} onClick={() => request("analyzer.connect", { path, model })}>
          Connect {description} on {path}
        </Button>
      ))}
      {demoModel && (
        <Button look={ports.length > 0 ? "plain" : "primary"} icon={FlaskConical} onClick={() => startDemo(demoModel)}>
          Resume the demo
        </Button>
      )}
      <Button onClick={() => $dialog.set("analyzer")}>Choose an analyzer</Button>
    </>
  );
}
