import { useStore } from "@nanostores/react";
import { Fragment, type ReactNode } from "react";
import { fixtureOf } from "#shared/bench/part";
import { FIXTURES } from "#shared/parts/fixtures";
import { PART_KINDS, type Part } from "#shared/parts/kinds";
import { parseRatio, resistorOf } from "#shared/parts/kinds/transformer";
import type { FixtureName, PartSetting } from "#shared/parts/part";
import { formatSi } from "#shared/rf/format";
import { parseSi } from "#shared/rf/parse";
import { Problem } from "#shared/rf/problem";
import { Segmented } from "../../components/choice";
import { Field, type FieldProps, FrequencyField, LengthField, NumberField } from "../../components/field";
import { $throttledView } from "../../state/bench";
import { changePart } from "../../state/part";

type NumberSetting = "targetHz" | "turns" | "wantedHenries" | "resistorOhms" | "lengthM";

/** Ties a field to a setting that may be left empty. */
function bound(part: Part, setting: NumberSetting): Omit<FieldProps<number>, "label"> {
  return {
    value: part[setting],
    onChange: (value) => changePart({ [setting]: value }),
    onClear: () => changePart({ [setting]: undefined }),
  };
}

function SiField({
  unit,
  bareFactor,
  ...props
}: FieldProps<number> & { readonly unit: string; readonly bareFactor?: number }): ReactNode {
  function parse(text: string): number {
    const value = parseSi(text, unit, bareFactor);
    if (value > 0) return value;
    throw new Problem("bad-value", "It must be above zero.");
  }
  return <Field width={6} {...props} format={(value) => formatSi(value, unit)} parse={parse} />;
}

const METHODS = { "series-resistor": "Into a resistor", "back-to-back": "Back to back" };
const WAVES = { quarter: "Quarter wave", half: "Half wave" };

const FIELDS: Record<PartSetting, (part: Part) => ReactNode> = {
  atHz: ({ atHz }) => (
    <FrequencyField
      label="Figures at"
      placeholder="optional"
      value={atHz?.[0]}
      onChange={(hz) => changePart({ atHz: [hz] })}
      onClear={() => changePart({ atHz: undefined })}
    />
  ),
  targetHz: (part) => <FrequencyField label="Made for" placeholder="MHz" {...bound(part, "targetHz")} />,
  turns: (part) => <NumberField label="Turns" width={4} min={0.5} max={10_000} {...bound(part, "turns")} />,
  wantedHenries: (part) => (
    <SiField label="Wanted L" unit="H" bareFactor={1e-6} placeholder="µH" {...bound(part, "wantedHenries")} />
  ),
  method: ({ method = "series-resistor" }) => (
    <Segmented
      label="Method"
      hideLabel
      value={method}
      options={METHODS}
      onChange={(chosen) => changePart({ method: chosen })}
    />
  ),
  ratio: ({ method, ratio }) =>
    method !== "back-to-back" && (
      <Field
        label="Ratio"
        width={4}
        value={ratio}
        format={(value) => `${value}:1`}
        parse={parseRatio}
        onChange={(value) => changePart({ ratio: value })}
      />
    ),
  resistorOhms: (part) =>
    part.method !== "back-to-back" && (
      <SiField label="Resistor" unit="Ω" placeholder={`${resistorOf(part) ?? ""} Ω`} {...bound(part, "resistorOhms")} />
    ),
  lengthM: (part) => <LengthField label="Length now" {...bound(part, "lengthM")} />,
  wave: ({ wave = "quarter" }) => (
    <Segmented
      label="Wave"
      hideLabel
      value={wave}
      options={WAVES}
      onChange={(chosen) => changePart({ wave: chosen })}
    />
  ),
};

/** Those of a kept sweep are a record, and cannot be changed. */
export function PartSettings({ part }: { readonly part: Part }): ReactNode {
  const { fixtures, settings } = PART_KINDS[part.kind];
  const isKept = useStore($throttledView)?.part !== undefined;
  const options = Object.fromEntries(fixtures.map((name) => [name, FIXTURES[name].name])) as Record<
    FixtureName,
    string
  >;
  return (
    <fieldset className="fields" disabled={isKept} aria-label="Settings">
      {fixtures.length > 1 && (
        <Segmented
          label="Fixture"
          hideLabel
          value={fixtureOf(part)}
          options={options}
          onChange={(fixture) => changePart({ fixture })}
        />
      )}
      {settings.map((setting) => (
        <Fragment key={setting}>{FIELDS[setting](part)}</Fragment>
      ))}
    </fieldset>
  );
}
