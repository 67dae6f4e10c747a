import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { toneOfSwr } from "#shared/bench/headline";
import { NO_VALUE, formatFrequency, formatSwr } from "#shared/rf/format";
import { Dialog } from "../../components/dialog";
import { Badge } from "../../components/notice";
import { $swr } from "../../state/assessment";
import { $isSimulated, $liveness, useJob } from "../../state/bench";
import { AdviceWords } from "./advice-words";
import { ToneButton } from "./tone";
import "./large-display.css";

/** Wider than any screen, in rem. */
const WIDTH = 400;

/** The SWR and the advice, to be read from three metres away. */
export function LargeDisplay({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Dialog title="Large display" width={WIDTH} onClose={onClose} actions={<ToneButton />}>
      <div className="large-display">
        <LargeSwr />
        <AdviceWords />
      </div>
    </Dialog>
  );
}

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
