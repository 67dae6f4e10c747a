import { type ReactNode, useId } from "react";
import { type Input, inUnits, isBareNumber } from "#shared/tools/form/form";
import { Select } from "../components/choice";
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
  const id = useId();
  if (choices) {
    const options = Object.fromEntries(choices.map((name) => [name, name[0].toUpperCase() + name.slice(1)]));
    return <Select label={label} value={entry.text} options={options} onChange={onChange} />;
  }
  const showsUnit = unit !== undefined && (entry.text.trim() === "" || isBareNumber(entry.text));
  return (
    <div className="field tools-field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        value={entry.text}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={refusal !== undefined}
        aria-describedby={`${id}-unit ${id}-note`}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => onChange(target.value)}
      />
      <span id={`${id}-unit`} className="tools-unit">
        {showsUnit && inUnits(unit, entry.units)}
      </span>
      <p id={`${id}-note`} className={refusal ? "field-refusal" : "tools-hint"} aria-live="polite">
        {refusal ?? hint}
      </p>
    </div>
  );
}
