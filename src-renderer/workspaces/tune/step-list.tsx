import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { describeSteps } from "#shared/antenna/steps";
import { formatFrequency } from "#shared/rf/format";
import { Button } from "../../components/button";
import { Prose } from "../../components/prose";
import { useJob, useUnits } from "../../state/bench";
import { request } from "../../state/station";
import "./step-list.css";

/** Newest first, each with where the antenna was tuned before it. */
export function StepList(): ReactNode {
  const { trim, targetHz } = useJob();
  const units = useUnits();
  const steps = describeSteps(trim, targetHz, units).toReversed();
  if (steps.length === 0) return null;
  return (
    <ol className="step-list small" aria-label="Trim steps" reversed>
      {steps.map(({ change, fromHz }, age) => (
        <li key={age}>
          <div>
            <span>
              {change}
              {fromHz && (
                <span className="muted">
                  <Prose>, from {formatFrequency(fromHz)}</Prose>
                </span>
              )}
            </span>
            {age === 0 && (
              <Button look="quiet" icon={Undo2} label="Take this step back" onClick={() => request("trim.undo")} />
            )}
          </div>
        </li>
      ))}
    </ol>
  );
}
