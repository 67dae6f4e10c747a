import type { ReactNode } from "react";
import { type PartLimits, checkLimits } from "#shared/matching/limits";
import { parseFarads, parseHenries } from "#shared/matching/parse-parts";
import { formatFarads } from "#shared/matching/wording";
import { formatSi } from "#shared/rf/format";
import { Field } from "../../components/field";

const FARADS = { format: formatFarads, parse: parseFarads };

const LIMITS = [
  {
    name: "mostHenries",
    label: "Largest coil",
    format: (henries: number) => formatSi(henries, "H"),
    parse: parseHenries,
  },
  { name: "leastFarads", label: "Smallest capacitor", ...FARADS },
  { name: "mostFarads", label: "Largest capacitor", ...FARADS },
] as const;

interface LimitFieldsProps {
  readonly limits: PartLimits;
  readonly onChange: (limits: PartLimits) => void;
}

export function LimitFields({ limits, onChange }: LimitFieldsProps): ReactNode {
  function change(name: keyof PartLimits, value?: number): void {
    const changed = { ...limits, [name]: value };
    checkLimits(changed);
    onChange(changed);
  }
  return LIMITS.map(({ name, ...notation }) => (
    <Field<number>
      key={name}
      {...notation}
      width={8}
      placeholder="No limit"
      value={limits[name]}
      onChange={(value) => change(name, value)}
      onClear={() => change(name)}
    />
  ));
}
