import { useStore } from "@nanostores/react";
import { Undo2 } from "lucide-react";
import { computed } from "nanostores";
import { type ReactNode, useState } from "react";
import { ANTENNA_TYPES } from "#shared/antenna/antenna";
import { partFor } from "#shared/antenna/remarks";
import { antennaOf, describeSteps, wiresOf } from "#shared/antenna/steps";
import type { Trace } from "#shared/plot/plot";
import { swrTrace } from "#shared/plot/sweep-plots";
import { bandNameAt } from "#shared/rf/bands";
import { METRES_PER_INCH } from "#shared/rf/constants";
import { formatFrequency } from "#shared/rf/format";
import { parseLength } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Segmented } from "../../components/choice";
import { useRefusal } from "../../components/notice";
import { Prose } from "../../components/prose";
import { TextBox } from "../../components/text-box";
import { $advised } from "../../state/assessment";
import { $job, useBands, useJob, useUnits } from "../../state/bench";
import { request } from "../../state/station";
import "./trim-steps.css";

const BARE_UNITS = { metric: { name: "cm", metres: 0.01 }, imperial: { name: "inches", metres: METRES_PER_INCH } };

const SIGN = /^\s*[-+−–]/;

/** "I changed it by …". It suggests no amount: by the time one is typed, the advice on show is for the next step. */
export function ChangeForm(): ReactNode {
  const [{ trim, targetHz }, bands] = [useJob(), useBands()];
  const nextHz = useStore($advised)?.advice.plan?.toChange.at(0)?.targetHz;
  const [chosenHz, choose] = useState<number>();
  const { part, parts } = ANTENNA_TYPES[trim.antenna ?? "dipole"];
  const wires = wiresOf(trim).map((wire) => wire.targetHz);
  const wireHz =
    wires.length > 1 ? [chosenHz, nextHz, wires[0]].find((hz) => hz !== undefined && wires.includes(hz)) : undefined;
  const nameOfWire = (hz: number): string => partFor(antennaOf(trim, targetHz), hz, (at) => bandNameAt(bands, at));
  const unit = BARE_UNITS[useUnits()];
  const [text, setText] = useState("");
  const [refusal, tryTo] = useRefusal();

  /** Without a `direction` from a button, the text must have its own sign. */
  async function record(direction?: -1 | 1): Promise<void> {
    if (text.trim() === "") throw new Problem("bad-value", "Type the amount first.");
    const amountM = parseLength(text, unit.metres);
    if (!direction && !SIGN.test(text)) throw new Problem("bad-value", "Now press Shorter or Longer.");
    await request("trim.step", { changeM: parts * (direction ? direction * Math.abs(amountM) : amountM), wireHz });
    setText("");
    choose(undefined);
  }

  if (!trim.antenna || trim.antenna === "magnetic-loop") return null;
  return (
    <>
      <div className="change-form">
        <TextBox
          label={`I changed ${wireHz ? nameOfWire(wireHz) : parts > 1 ? part : "it"} by`}
          value={text}
          unit={unit.name}
          refusal={refusal}
          inputMode="decimal"
          onFocus={() => choose(wireHz)}
          onChange={({ target }) => void tryTo(() => setText(target.value))}
          onKeyDown={({ key, repeat }) => key === "Enter" && !repeat && void tryTo(record)}
        />
        <Button onClick={() => tryTo(() => record(-1))}>Shorter</Button>
        <Button onClick={() => tryTo(() => record(1))}>Longer</Button>
      </div>
      {wireHz && (
        <Segmented<string>
          label="Wire"
          hideLabel
          value={`${wireHz}`}
          options={Object.fromEntries(wires.map((hz) => [hz, `${bandNameAt(bands, hz)} wire`]))}
          onChange={(hz) => choose(Number(hz))}
        />
      )}
    </>
  );
}

/** Newest first, each with where the antenna was tuned before it. */
export function StepList(): ReactNode {
  const { trim, targetHz } = useJob();
  const [units, bands] = [useUnits(), useBands()];
  const steps = describeSteps(trim, targetHz, bands, units).toReversed();
  if (steps.length === 0) return null;
  return (
    <ol className="step-list small" aria-label="Trim steps">
      {steps.map(({ change, from }, age) => (
        <li key={age}>
          <div>
            <span>
              {steps.length - age}. {change}
              {from && (
                <span className="muted">
                  <Prose>, from {formatFrequency(from.frequencyHz)}</Prose>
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

const $predicted = computed($advised, (assessment): Trace[] => {
  const curve = assessment?.predicted;
  return curve ? [{ name: "After the change", color: "green", dashed: true, ...curve }] : [];
});

/** The SWR after the advised change, and before each trim step, fading with age. */
export function useStepTraces(): readonly Trace[] {
  return [...useStore($predicted), ...useStore($traces)];
}
