import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { toneOfSwr } from "#shared/bench/headline";
import { NO_VALUE, formatFrequency, formatSwr } from "#shared/rf/format";
import { Badge } from "../../components/notice";
import { useJob } from "../../state/bench";
import { $isSimulated, $liveness } from "../../state/liveness";
import { $swr } from "./advice-state";
import "./large-swr.css";

const BADGES = {
  live: { words: "Live", tone: "good" },
  held: { words: "Held", tone: "warn" },
  stored: { words: "Saved sweep", tone: "warn" },
  old: { words: "Not live", tone: "bad" },
  waiting: { words: "Waiting", tone: undefined },
} as const;

/** The SWR at the target, with what it rests on. An old reading is not shown at all: from afar, grey is not enough. */
export function LargeSwr(): ReactNode {
  const { targetHz } = useJob();
  const [swr, liveness, isSimulated] = [useStore($swr), useStore($liveness), useStore($isSimulated)];
  const { words, tone } = BADGES[liveness];
  const swrTone = swr !== undefined && liveness === "live" ? toneOfSwr(swr) : undefined;
  return (
    <div className="figure large-swr" role="group" aria-label="SWR at target" data-tone={swrTone}>
      <div className="row">
        <span>SWR at {formatFrequency(targetHz)}</span>
        {isSimulated && <Badge tone="warn">Simulated</Badge>}
        <Badge tone={tone}>{words}</Badge>
      </div>
      <div className="figure-value">{swr === undefined ? NO_VALUE : formatSwr(swr)}</div>
    </div>
  );
}
