import { useStore } from "@nanostores/react";
import { UnfoldHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import type { FrequencyRange } from "#shared/rf/sweep";
import { Button } from "../../components/button";
import { Prose } from "../../components/prose";
import { sweepRanges } from "../../state/choose-band";
import { topic, useTopic } from "../../state/station";
import { $adviceState } from "./advice-state";
import "./advice-words.css";

/** The one sentence of advice, or the reason why there is none. */
export function AdviceWords(): ReactNode {
  const { advice, problem, widerRange } = useStore($adviceState);
  const { analyzer } = useTopic("link");
  return (
    <>
      {advice ? (
        <p className="advice-words" data-verdict={advice.verdict}>
          <Prose>
            {advice.finding}{" "}
            <strong>
              <Prose>{advice.action}</Prose>
            </strong>{" "}
            {advice.detail}
          </Prose>
        </p>
      ) : (
        <p className="advice-words" data-verdict="none">
          <Prose>{problem?.message}</Prose>
        </p>
      )}
      {widerRange && analyzer && (
        <Button look="primary" className="advice-widen" icon={UnfoldHorizontal} onClick={() => widenTo(widerRange)}>
          Widen the sweep
        </Button>
      )}
    </>
  );
}

/** The other bands of a run stay, unless the wider range reaches them. */
function widenTo(range: FrequencyRange): Promise<void> {
  const { ranges } = topic("plan").get();
  const isClear = ({ startHz, stopHz }: FrequencyRange): boolean => stopHz < range.startHz || startHz > range.stopHz;
  return sweepRanges([...ranges.filter(isClear), range].toSorted((a, b) => a.startHz - b.startHz));
}
