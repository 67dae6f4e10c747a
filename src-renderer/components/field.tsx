import { type ReactNode, useState } from "react";
import { METRES_PER_FOOT } from "#shared/rf/constants";
import { formatFrequency, formatLength } from "#shared/rf/format";
import { parseDialFrequency, parseLength, parseNumber } from "#shared/rf/parse";
import { Problem, attempt } from "#shared/rf/problem";
import { useUnits } from "../state/bench";
import { TextBox } from "./text-box";

export interface FieldProps<T> {
  readonly label: string;
  readonly value: T | undefined;
  readonly onChange: (value: T) => void;
  /** Lets the field be emptied. */
  readonly onClear?: () => void;
  /** Reports each keystroke that makes sense, and not only Enter and leaving the field. */
  readonly live?: boolean;
  readonly placeholder?: string;
  readonly hideLabel?: boolean;
  /** In rem. */
  readonly width?: number;
}

interface Notation<T> {
  readonly format: (value: T) => string;
  /** Throws a Problem, which shows under the field. */
  readonly parse: (text: string) => T;
}

/** A value as people type it. What was typed stays until it makes sense, or Escape takes it back. */
export function Field<T>(props: FieldProps<T> & Notation<T>): ReactNode {
  const { label, value, format, parse, onChange, onClear, live, placeholder, hideLabel, width = 7.5 } = props;
  const [draft, setDraft] = useState<{ text: string; refusal?: string }>();

  /** Gives the reason if the text is refused. */
  function take(text: string): string | undefined {
    return attempt(() => (onClear && text.trim() === "" ? onClear() : onChange(parse(text)))).problem?.message;
  }

  function commit(): void {
    const refusal = draft && take(draft.text);
    setDraft(draft && refusal ? { text: draft.text, refusal } : undefined);
  }

  return (
    <TextBox
      {...{ label, hideLabel, placeholder, width }}
      selectsAll
      value={draft?.text ?? (value === undefined ? "" : format(value))}
      refusal={draft?.refusal}
      onChange={({ target }) => {
        setDraft({ text: target.value });
        if (live) take(target.value);
      }}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key !== "Escape" || !draft) return;
        event.preventDefault();
        setDraft(undefined);
      }}
    />
  );
}

export function TextField(props: FieldProps<string>): ReactNode {
  return <Field width={16} {...props} format={String} parse={String} />;
}

/** A bare 7.1 is megahertz, and 7100 kilohertz. */
export function FrequencyField(props: FieldProps<number>): ReactNode {
  const format = (hertz: number): string => formatFrequency(hertz, hertz % 1000 === 0 ? 1000 : 1);
  return <Field {...props} format={format} parse={parseDialFrequency} />;
}

/** In metres. A bare number counts in the user's units; it must be above zero unless `signed`. */
export function LengthField({ signed, ...props }: FieldProps<number> & { readonly signed?: boolean }): ReactNode {
  const units = useUnits();
  function parse(text: string): number {
    const lengthM = parseLength(text, units === "imperial" ? METRES_PER_FOOT : 1);
    if (signed || lengthM > 0) return lengthM;
    throw new Problem("bad-value", "A length must be above zero.");
  }
  return <Field {...props} format={(lengthM) => formatLength(lengthM, units)} parse={parse} />;
}

/** Its unit belongs in the label. */
export function NumberField(props: FieldProps<number> & { readonly min: number; readonly max: number }): ReactNode {
  const { min, max } = props;
  function parse(text: string): number {
    const value = parseNumber(text);
    if (value >= min && value <= max) return value;
    throw new Problem("bad-value", `It must be from ${min} to ${max}.`);
  }
  return <Field width={5.5} {...props} format={(value) => String(Number(value.toPrecision(6)))} parse={parse} />;
}
