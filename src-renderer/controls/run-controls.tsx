import { Pause, Play, StepForward } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../components/button";
import { useShortcut } from "../components/shortcuts";
import { $dialog } from "../state/navigation";
import { request, useTopic } from "../state/station";

/** Without an analyzer, each leads to choosing one. */
export function RunControls({ withSingle = true }: { readonly withSingle?: boolean }): ReactNode {
  const hasPort = useTopic("link").state !== "none";
  const isRunning = useTopic("sweeping").mode === "run" && hasPort;
  const set = (mode: "run" | "single" | "hold"): unknown =>
    hasPort ? request("sweep.mode", mode) : $dialog.set("analyzer");
  const toggle = (): unknown => set(isRunning ? "hold" : "run");
  useShortcut("r", toggle);
  useShortcut("s", () => set("single"));
  return (
    <>
      <Button
        className="steady"
        look={isRunning ? "plain" : "primary"}
        icon={isRunning ? Pause : Play}
        onClick={toggle}
      >
        {isRunning ? "Hold" : "Run"}
      </Button>
      {withSingle && <Button icon={StepForward} label="Sweep once" onClick={() => set("single")} />}
    </>
  );
}
