import { useStore } from "@nanostores/react";
import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { formatFrequency } from "#shared/rf/format";
import { readingNear } from "#shared/tuning/reading";
import { describeChange } from "#shared/tuning/steps";
import { Button } from "../components/button";
import { $job, useUnits } from "../link/bench";
import { request } from "../link/station";

/** Newest first, each with where the antenna was tuned before it. */
export function StepList(): ReactNode {
  const { trim, targetHz } = useStore($job);
  const units = useUnits();
  if (trim.steps.length === 0) return null;
  return (
    <ol className="step-list small" aria-label="Trim steps" reversed>
      {trim.steps.toReversed().map(({ changeM, before }, age) => {
        const reading = readingNear(before, targetHz, trim.antenna, trim.aim);
        return (
          <li key={trim.steps.length - age}>
            <div>
              <span>
                {describeChange(changeM, trim, units)}
                {reading && <span className="muted">, from {formatFrequency(reading.frequencyHz)}</span>}
              </span>
              {age === 0 && (
                <Button look="quiet" icon={Undo2} label="Take this step back" onClick={() => request("trim.undo")} />
              )}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
