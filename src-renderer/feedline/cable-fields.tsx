import type { ReactNode } from "react";
import { CABLE_TYPES, type CableType } from "#shared/line/library";
import { Select } from "../components/choice";
import { type FieldProps, NumberField } from "../components/field";

const TYPE_NAMES = { "": "Not known", ...Object.fromEntries(CABLE_TYPES.map(({ name }) => [name, name])) };

interface TypeSelectProps {
  readonly value: CableType | undefined;
  readonly onChange: (type: CableType | undefined) => void;
}

export function TypeSelect({ value, onChange }: TypeSelectProps): ReactNode {
  const choose = (chosen: string): void => onChange(CABLE_TYPES.find(({ name }) => name === chosen));
  return <Select<string> label="Type of cable" value={value?.name ?? ""} options={TYPE_NAMES} onChange={choose} />;
}

export function VelocityFactorField(props: Omit<FieldProps<number>, "label">): ReactNode {
  return <NumberField label="Velocity factor" width={7} min={0.1} max={1} {...props} />;
}
