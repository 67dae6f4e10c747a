import { CircleDot, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatCount } from "#shared/rf/format";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { Notice } from "../../components/notice";
import { request, useTopic } from "../../state/station";

/** By their length in seconds. */
const INTERVALS: Readonly<Record<string, string>> = {
  5: "every 5 s",
  15: "every 15 s",
  60: "every minute",
  300: "every 5 minutes",
  900: "every 15 minutes",
  3600: "every hour",
};

export function RecordingControls(): ReactNode {
  const recording = useTopic("recording");
  const openId = useTopic("session")?.id;
  const isConnected = useTopic("link").state === "connected";
  const [everyS, setEveryS] = useState("60");

  if (!recording) {
    return (
      <div className="row push">
        <Button
          icon={CircleDot}
          title={isConnected ? "Keep a sweep at an interval" : "Recording needs an analyzer"}
          disabled={!isConnected}
          onClick={() => request("recording.start", { everyS: Number(everyS) })}
        >
          Record
        </Button>
        <Select label="Interval" hideLabel value={everyS} options={INTERVALS} onChange={setEveryS} />
      </div>
    );
  }
  const where = recording.sessionId === openId ? "" : " in another session";
  return (
    <>
      <div className="row push">
        <span className="muted small">
          Recording {INTERVALS[recording.everyS]}
          {where}: {formatCount(recording.count, "sweep")}
        </span>
        <Button tone="bad" icon={Square} onClick={() => request("recording.stop")}>
          Stop
        </Button>
      </div>
      {recording.problem && <Notice tone="warn">A sweep was missed. {recording.problem.message}</Notice>}
    </>
  );
}
