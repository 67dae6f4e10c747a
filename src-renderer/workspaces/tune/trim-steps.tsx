import { useStore } from "@nanostores/react";
import { Undo2 } from "lucide-react";
import { computed } from "nanostores";
import { type ReactNode, useState } from "react";
import { ANTENNAS } from "#shared/antenna/antennas";
import { describeSteps } from "#shared/antenna/steps";
import type { Trace } from "#shared/plot/plot";
import { swrTrace } from "#shared/plot/sweep-plots";
import { METRES_PER_INCH } from "#shared/rf/constants";
import { formatFrequency } from "#shared/rf/format";
import { parseLength } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { useRefusal } from "../../components/notice";
import { Prose } from "../../components/prose";
import { TextBox } from "../../components/text-box";
import { $job, useJob, useUnits } from "../../state/bench";
import { request } from "../../state/station";
import "./trim-steps.css";

const BARE_UNITS = { metric: { name: "cm", metres: 0.01 }, imperial: { name: "inches", metres: METRES_PER_INCH } };

const SIGN = /^\s*[-+−–]/;

/** "I changed it by …". It suggests no amount: by the time one is typed, the advice on show is for the next step. */
export function ChangeForm(): ReactNode {
  const { part, parts } = ANTENNAS[useJob().trim.antenna];
  const unit = BARE_UNITS[useUnits()];
  const [text, setText] = useState("");
  const [refusal, tryTo] = useRefusal();

  /** Without a `direction` from a button, the text must have its own sign. */
  async function record(direction?: -1 | 1): Promise<void> {
    if (text.trim() === "") throw new Problem("bad-value", "Type the amount first.");
    const amountM = parseLength(text, unit.metres);
    if (!direction && !SIGN.test(text)) throw new Problem("bad-value", "Now press Shorter or Longer.");
    await request("trim.step", parts * (direction ? direction * Math.abs(amountM) : amountM));
    setText("");
  }

  return (
    <div className="change-form">
      <TextBox
        label={`I changed ${parts > 1 ? part : "it"} by`}
        value={text}
        unit={unit.name}
        refusal={refusal}
        inputMode="decimal"
        onChange={({ target }) => void tryTo(() => setText(target.value))}
        onKeyDown={({ key, repeat }) => key === "Enter" && !repeat && void tryTo(record)}
      />
      <Button onClick={() => tryTo(() => record(-1))}>Shorter</Button>
      <Button onClick={() => tryTo(() => record(1))}>Longer</Button>
    </div>
  );
}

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

/** Newest first. Older steps are not drawn. */
const OPACITIES = [0.75, 0.5, 0.32, 0.2];

const $traces = computed($job, ({ trim }) =>
  trim.steps
    .toReversed()
    .slice(0, OPACITIES.length)
    .map(({ before }, age) =>
      swrTrace(before, { name: age === 0 ? "Before trimming" : "", color: "grey", opacity: OPACITIES[age] }),
    ),
);

/** The SWR before each trim step, fading with age. */
export function useStepTraces(): readonly Trace[] {
  return useStore($traces);
}
