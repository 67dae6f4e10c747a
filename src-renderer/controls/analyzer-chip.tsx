import { useStore } from "@nanostores/react";
import { FlaskConical, Unplug, Usb } from "lucide-react";
import type { ReactNode } from "react";
import type { ConnectionState } from "#shared/api/analyzer";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { Button, type Tone } from "../components/button";
import { $dialog } from "../state/navigation";
import { $channelState, useTopic } from "../state/station";

export function AnalyzerChip(): ReactNode {
  const link = useTopic("link");
  const isReachable = useStore($channelState) === "open";
  const [words, tone] = isReachable ? stateOf(link) : (["No link", "bad"] as const);
  const icon = tone === "warn" ? FlaskConical : tone === "good" ? Usb : Unplug;
  return (
    <Button look="chip" icon={icon} tone={tone} title="Analyzer" onClick={() => $dialog.set("analyzer")}>
      {words}
    </Button>
  );
}

function stateOf({ state, port, analyzer, problem }: ConnectionState): [words: string, tone?: Tone] {
  if (problem && (state === "connecting" || state === "connected")) return ["No answer", "bad"];
  if (analyzer) return port?.path === DEMO_PORT ? ["Demo: simulated", "warn"] : [analyzer.model, "good"];
  if (state === "lost") return ["Analyzer lost", "bad"];
  return [state === "connecting" ? "Connecting…" : "No analyzer"];
}
