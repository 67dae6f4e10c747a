import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo, useState } from "react";
import { type Answer, type Calculator, solve } from "#shared/calculators/calculator";
import { type Fork, type Form, type Input, itemsAlong, withUnit } from "#shared/calculators/form/form";
import type { Units } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { Card } from "../../components/card";
import { Select } from "../../components/choice";
import { Hint } from "../../components/prose";
import { useUnits } from "../../state/bench";
import { AnswerView } from "./answer-view";
import { InputField } from "./input-field";
import { $sheets, type Sheet, chooseWay, enter, entryOf, sheetOf, wayOf } from "./state";

interface Working {
  readonly items: Form;
  /** Why a field's text cannot be read. */
  readonly refusals: ReadonlyMap<Input, string>;
  readonly answer?: Answer;
  /** Why readable values have no answer. */
  readonly refusal?: string;
}

export function CalculatorView({ calculator }: { readonly calculator: Calculator }): ReactNode {
  const units = useUnits();
  const sheet = sheetOf(useStore($sheets), calculator);
  const { items, refusals, answer, refusal } = useMemo(
    () => work(calculator, sheet, units),
    [calculator, sheet, units],
  );
  // Half-typed text has no answer. The last one holds the layout meanwhile, with its figures taken out.
  const [lastAnswer, setLastAnswer] = useState(answer);
  if (answer && answer !== lastAnswer) setLastAnswer(answer);

  return (
    <>
      <Card title={calculator.title}>
        <Hint>{calculator.summary}</Hint>
        <div className="tools-fields">
          {items.map((item) =>
            "ways" in item ? (
              <WaySelect key={item.label} fork={item} way={wayOf(sheet, item)} />
            ) : (
              <InputField
                key={item.flag}
                input={item}
                entry={entryOf(sheet, item, units)}
                refusal={refusals.get(item)}
                onChange={(text) => enter(item, { text, units })}
              />
            ),
          )}
        </div>
      </Card>
      <AnswerView answer={answer ?? lastAnswer} outdated={!answer} refusal={refusal} />
    </>
  );
}

function WaySelect({ fork, way }: { readonly fork: Fork; readonly way: number }): ReactNode {
  const options = Object.fromEntries(fork.ways.map(({ label }, i) => [String(i), label]));
  return (
    <Select label={fork.label} value={String(way)} options={options} onChange={(i) => chooseWay(fork, Number(i))} />
  );
}

function work(calculator: Calculator, sheet: Sheet, units: Units): Working {
  const items = itemsAlong(calculator.form, (fork) => wayOf(sheet, fork));
  const texts = new Map<Input, string>();
  const refusals = new Map<Input, string>();
  for (const input of items.filter((item) => "flag" in item)) {
    const entry = entryOf(sheet, input, units);
    const text = withUnit(entry.text, input, entry.units);
    const refusal = text.trim() === "" ? "Enter a value." : attempt(() => input.parse(text)).problem?.message;
    texts.set(input, text);
    if (refusal) refusals.set(input, refusal);
  }
  if (refusals.size > 0) return { items, refusals };
  const { value, problem } = attempt(() => solve(calculator, texts, units));
  return { items, refusals, answer: value, refusal: problem?.message };
}
