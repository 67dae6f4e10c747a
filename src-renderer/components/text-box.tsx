import { type ComponentProps, type ReactNode, useId } from "react";
import { isBareNumber } from "#shared/calculators/form/form";
import "./field.css";

interface TextBoxProps extends ComponentProps<"input"> {
  readonly label: string;
  readonly value: string;
  readonly hideLabel?: boolean;
  /** In rem. */
  readonly width?: number;
  /** What a bare number counts in. It gives way to a unit that is typed. */
  readonly unit?: string;
  readonly hint?: string;
  /** Why the text cannot be taken. */
  readonly refusal?: string;
  /** For a value that is more often replaced than edited. */
  readonly selectsAll?: boolean;
}

/** A labelled line of text. `Field` makes a value of it. */
export function TextBox(props: TextBoxProps): ReactNode {
  const { label, hideLabel, width, unit, hint, refusal, selectsAll, ...input } = props;
  const id = useId();
  const note = refusal ?? hint;
  return (
    <div className={unit ? "field field-with-unit" : "field"} style={{ width: width && `${width}rem` }}>
      <label htmlFor={id} className={hideLabel ? "unseen" : undefined}>
        {label}
      </label>
      <input
        id={id}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={refusal !== undefined}
        aria-describedby={[unit && `${id}-unit`, note && `${id}-note`].filter(Boolean).join(" ") || undefined}
        onFocus={({ target }) => selectsAll && target.select()}
        {...input}
      />
      {unit && (
        <span id={`${id}-unit`} className="field-unit">
          {(input.value.trim() === "" || isBareNumber(input.value)) && unit}
        </span>
      )}
      {note && (
        <p id={`${id}-note`} className="field-note" role={refusal && "alert"}>
          {note}
        </p>
      )}
    </div>
  );
}
