import type { ReactNode } from "react";
import { CABLE_TYPES, type CableType } from "#shared/feedline/library";
import { MOST_POINTS, type SweepPlan, rangeAround, spanOf } from "#shared/rf/plan";
import { centreOf } from "#shared/rf/sweep";
import { $job, changeJob, changePreferences, useJob, useUnits } from "../state/bench";
import { Segmented, Select } from "./choice";
import { type FieldProps, FrequencyField, NumberField } from "./field";

// The parts of the job that several workspaces can change.

export function TargetField(): ReactNode {
  return <FrequencyField label="Target" value={useJob().targetHz} onChange={(targetHz) => changeJob({ targetHz })} />;
}

export function PowerField(): ReactNode {
  const change = (powerW: number): void => changeJob({ match: { ...$job.get().match, powerW } });
  return <NumberField label="Power, W" min={0.001} max={100_000} value={useJob().match.powerW} onChange={change} />;
}

interface PlanFieldsProps {
  readonly plan: SweepPlan;
  readonly onChange: (fields: Partial<SweepPlan>) => void;
}

/** Start and stop. A typed edge makes one range of several. */
export function EdgeFields({ plan, onChange }: PlanFieldsProps): ReactNode {
  const span = spanOf(plan);
  return (
    <>
      <FrequencyField
        label="Start"
        value={span.startHz}
        onChange={(startHz) => onChange({ ranges: [{ ...span, startHz }] })}
      />
      <FrequencyField
        label="Stop"
        value={span.stopHz}
        onChange={(stopHz) => onChange({ ranges: [{ ...span, stopHz }] })}
      />
    </>
  );
}

/** The same range by its middle and its width. */
export function CentreFields({ plan, onChange }: PlanFieldsProps): ReactNode {
  const range = spanOf(plan);
  const [centreHz, spanHz] = [centreOf(range), Math.abs(range.stopHz - range.startHz)];
  // A span that no longer fits above 0 Hz gives way, because it is usually typed next.
  const moveTo = (hertz: number): void =>
    onChange({ ranges: [rangeAround(hertz, spanHz < 2 * hertz ? spanHz : hertz)] });
  return (
    <>
      <FrequencyField label="Centre" value={centreHz} onChange={moveTo} />
      <FrequencyField
        label="Span"
        value={spanHz}
        onChange={(hertz) => onChange({ ranges: [rangeAround(centreHz, hertz)] })}
      />
    </>
  );
}

export function PointsField({ plan, onChange }: PlanFieldsProps): ReactNode {
  return (
    <NumberField
      label="Points"
      min={2}
      max={MOST_POINTS}
      value={plan.points}
      onChange={(points) => onChange({ points })}
    />
  );
}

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

const UNITS = { metric: "Metres", imperial: "Feet" };

export function UnitsChoice(): ReactNode {
  return (
    <Segmented label="Lengths" value={useUnits()} options={UNITS} onChange={(units) => changePreferences({ units })} />
  );
}
