import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo, useState } from "react";
import { type Answer, type Calculator, solve } from "#shared/calculators/calculator";
import { type Fork, type Form, type Input, inUnits, itemsAlong, withUnit } from "#shared/calculators/form/form";
import { type Units, capitalised } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { Card } from "../../components/card";
import { Select } from "../../components/choice";
import { Hint } from "../../components/prose";
import { TextBox } from "../../components/text-box";
import { useUnits } from "../../state/bench";
import { AnswerView } from "./answer-view";
import { $sheets, type Entry, type Sheet, chooseWay, enter, entryOf, sheetOf, wayOf } from "./state";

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

interface InputFieldProps {
  readonly input: Input;
  readonly entry: Entry;
  readonly refusal?: string;
  readonly onChange: (text: string) => void;
}

/** Unlike the kit's fields it holds text and not a value, because "open" and "0.25 λ" must stay as they were typed. */
function InputField({ input, entry, refusal, onChange }: InputFieldProps): ReactNode {
  const { label, choices, unit, hint } = input;
  if (choices) {
    const options = Object.fromEntries(choices.map((name) => [name, capitalised(name)]));
    return <Select label={label} value={entry.text} options={options} onChange={onChange} />;
  }
  return (
    <TextBox
      {...{ label, hint, refusal }}
      selectsAll
      value={entry.text}
      unit={unit && inUnits(unit, entry.units)}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
