import type { ReactNode } from "react";
import { MOST_POINTS, type SweepPlan, spanOf } from "#shared/rf/plan";
import { FrequencyField, NumberField } from "./field";

interface PlanFieldsProps {
  readonly plan: SweepPlan;
  readonly onChange: (fields: Partial<SweepPlan>) => void;
}

/** Start, stop and points. A typed edge makes one range of several. */
export function PlanFields({ plan, onChange }: PlanFieldsProps): ReactNode {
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
      <NumberField
        label="Points"
        min={2}
        max={MOST_POINTS}
        value={plan.points}
        onChange={(points) => onChange({ points })}
      />
    </>
  );
}
