import { type ReactNode, useId } from "react";
import { perform } from "../state/toasts";
import "./field.css";
import "./choice.css";

interface ChoiceProps<Key extends string> {
  readonly label: string;
  readonly value: Key;
  /** The words for each value. */
  readonly options: Readonly<Record<Key, string>>;
  /** Its failure is shown to the user. */
  readonly onChange: (value: Key) => unknown;
  readonly hideLabel?: boolean;
}

/** The options for a table whose rows have names. */
export function namesOf<Key extends string>(table: Record<Key, { readonly name: string }>): Record<Key, string> {
  const entries = Object.entries<{ readonly name: string }>(table).map(([key, { name }]) => [key, name]);
  return Object.fromEntries(entries) as Record<Key, string>;
}

export function Select<Key extends string>({
  label,
  value,
  options,
  onChange,
  hideLabel,
}: ChoiceProps<Key>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? "unseen" : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ target }) => void perform(() => onChange(target.value as Key))}>
        {Object.entries<string>(options).map(([key, words]) => (
          <option key={key} value={key}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A few choices, all in sight. They are radio buttons. */
export function Segmented<Key extends string>(props: ChoiceProps<Key>): ReactNode {
  const { label, value, options, onChange, hideLabel } = props;
  const id = useId();
  return (
    <div className="field" role="radiogroup" aria-labelledby={id}>
      <span id={id} className={hideLabel ? "unseen" : undefined}>
        {label}
      </span>
      <div className="segments">
        {Object.entries<string>(options).map(([key, words]) => (
          <label key={key} className="option">
            <input
              type="radio"
              name={id}
              checked={key === value}
              onChange={() => void perform(() => onChange(key as Key))}
            />
            {words}
          </label>
        ))}
      </div>
    </div>
  );
}

interface SwitchProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => unknown;
  readonly disabled?: boolean;
}

export function Switch({ label, onChange, ...rest }: SwitchProps): ReactNode {
  return (
    <label className="switch">
      <input
        type="checkbox"
        role="switch"
        onChange={({ target }) => void perform(() => onChange(target.checked))}
        {...rest}
      />
      {label}
    </label>
  );
}
