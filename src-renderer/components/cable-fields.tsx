import type { ReactNode } from "react";
import { CABLE_TYPES, type CableType } from "#shared/feedline/library";
import { Select } from "./choice";
import { type FieldProps, NumberField } from "./field";

const NAMES = Object.fromEntries(CABLE_TYPES.map(({ name }) => [name, name]));

interface CableSelectProps {
  readonly label?: string;
  /** The words for choosing no type. */
  readonly none?: string;
  readonly name: string | undefined;
  readonly onChange: (type: CableType | undefined) => void;
}

export function CableSelect({
  label = "Type of cable",
  none = "Not known",
  name = "",
  onChange,
}: CableSelectProps): ReactNode {
  const choose = (chosen: string): void => onChange(CABLE_TYPES.find((type) => type.name === chosen));
  return <Select<string> label={label} value={name} options={{ "": none, ...NAMES }} onChange={choose} />;
}

export function VelocityFactorField(props: Omit<FieldProps<number>, "label"> & { readonly label?: string }): ReactNode {
  return <NumberField label="Velocity factor" width={7.5} min={0.1} max={1} {...props} />;
}
