import type { ReactNode } from "react";
import { type Input, inUnits } from "#shared/calculators/form/form";
import { capitalised } from "#shared/matching/wording";
import { Select } from "../../components/choice";
import { TextBox } from "../../components/text-box";
import type { Entry } from "./state";

interface InputFieldProps {
  readonly input: Input;
  readonly entry: Entry;
  readonly refusal?: string;
  readonly onChange: (text: string) => void;
}

/** Unlike the kit's fields it holds text and not a value, because "open" and "0.25 λ" must stay as they were typed. */
export function InputField({ input, entry, refusal, onChange }: InputFieldProps): ReactNode {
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
