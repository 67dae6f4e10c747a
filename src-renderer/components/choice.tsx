import "./field.css";
import { type ReactNode, useId } from "react";

interface ChoiceProps<Key extends string> {
  readonly label: string;
  readonly value: Key;
  /** The words for each value. */
  readonly options: Readonly<Record<Key, string>>;
  readonly onChange: (value: Key) => void;
  readonly hideLabel?: boolean;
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
      <select id={id} value={value} onChange={({ target }) => onChange(target.value as Key)}>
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
          <label key={key}>
            <input type="radio" name={id} checked={key === value} onChange={() => onChange(key as Key)} />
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
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
}

export function Switch({ label, onChange, ...rest }: SwitchProps): ReactNode {
  return (
    <label className="switch">
      <input type="checkbox" role="switch" onChange={({ target }) => onChange(target.checked)} {...rest} />
      {label}
    </label>
  );
}
