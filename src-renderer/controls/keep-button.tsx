import { useStore } from "@nanostores/react";
import { BookmarkPlus, Check, CircleDot } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { formatCount } from "#shared/rf/format";
import { Button } from "../components/button";
import { useShortcut } from "../components/shortcuts";
import { $hasSweep } from "../state/bench";
import { $workspace } from "../state/navigation";
import { $saveState } from "../state/session-edits";
import { request, topic, useTopic } from "../state/station";
import { showToast } from "../state/toasts";

const $isSaved = computed([topic("shownSweep"), $saveState], (id, state) => id !== undefined && state === "saved");

export function KeepButton(): ReactNode {
  const [hasSweep, isSaved] = [useStore($hasSweep), useStore($isSaved)];
  const recording = useTopic("recording");
  useShortcut("k", keep);
  return (
    <>
      {recording && (
        <Button
          tone={recording.problem ? "warn" : "bad"}
          icon={CircleDot}
          label={`Recording: ${formatCount(recording.count, "sweep")} so far`}
          onClick={() => $workspace.set("sessions")}
        />
      )}
      <Button
        className="steady"
        icon={isSaved ? Check : BookmarkPlus}
        tone={isSaved ? "good" : undefined}
        title={isSaved ? "This sweep is saved in the open session" : "Keep this sweep in the open session (K)"}
        disabled={!hasSweep}
        onClick={keep}
      >
        {isSaved ? "Saved" : "Keep"}
      </Button>
    </>
  );
}

async function keep(): Promise<void> {
  const { name, sessionName } = await request("kept.add");
  showToast(`Saved “${name}” in “${sessionName}”.`);
}
