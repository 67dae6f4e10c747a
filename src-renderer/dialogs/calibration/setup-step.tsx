import { type ReactNode, useState } from "react";
import { calibrationPlan, clipped } from "#shared/bench/plans";
import { REFLECTION_STANDARDS } from "#shared/calibration/calibration";
import { IDEAL_KIT, definitionFault } from "#shared/calibration/kit";
import type { AnalyzerInfo } from "#shared/rf/analyzer";
import { formatRange } from "#shared/rf/format";
import { type SweepPlan, checkPlan, spanOf } from "#shared/rf/plan";
import { attempt } from "#shared/rf/problem";
import { type FrequencyRange, contains } from "#shared/rf/sweep";
import { EdgeFields, PointsField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Switch } from "../../components/choice";
import { TextField } from "../../components/field";
import { focusRefusedField } from "../../components/focus";
import { Refusal } from "../../components/notice";
import { Hint } from "../../components/prose";
import { $draft, type CalibrationSetup } from "../../state/calibration-draft";
import { useTopic } from "../../state/station";
import { KitFields } from "./kit-fields";
import { WizardFrame } from "./wizard-frame";

/** Wide enough for the surroundings of every band from 160 m to 10 m. */
const ALL_HF: FrequencyRange = { startHz: 1.5e6, stopHz: 32e6 };
const HF_POINTS = 401;

export function SetupStep({ earlier }: { readonly earlier?: CalibrationSetup }): ReactNode {
  const { analyzer } = useTopic("link");
  const swept = useTopic("plan");
  const lastKit = useTopic("calibrations").kept.find((kept) => kept.kit)?.kit;
  const [setup, setSetup] = useState<CalibrationSetup>(
    earlier ?? { name: "", plan: calibrationPlan(swept, analyzer?.range) },
  );
  const { name, plan, kit } = setup;
  const span = spanOf(plan);
  const change = (fields: Partial<CalibrationSetup>): void => setSetup((before) => ({ ...before, ...fields }));
  const changePlan = (fields: Partial<SweepPlan>): void => change({ plan: { ...plan, ...fields } });
  const hf = clipped([ALL_HF], analyzer?.range);
  const refusal = refusalOf(plan, analyzer);
  const fitsKit = !kit || REFLECTION_STANDARDS.every((standard) => !definitionFault(kit, standard, span));

  function start(): void {
    if (!analyzer || focusRefusedField()) return;
    $draft.set({ name: name.trim() || nameOf(span), plan, kit, analyzer, step: 0, sweeps: {}, doubts: [] });
  }

  const action = (
    <Button look="primary" data-autofocus disabled={refusal !== undefined || !fitsKit} onClick={start}>
      Start
    </Button>
  );
  return (
    <WizardFrame setup={setup} actions={action}>
      <p>
        You need a short, an open and a 50 Ω load. Connect each where the antenna will go: on the port, or at the far
        end of a cable. One calibration serves every band between Start and Stop.
      </p>
      <div className="fields">
        <EdgeFields plan={plan} onChange={changePlan} />
        <PointsField plan={plan} onChange={changePlan} />
        <Button
          onClick={() => changePlan({ ranges: swept.ranges, points: swept.points, logarithmic: swept.logarithmic })}
        >
          As swept now
        </Button>
        {hf.length > 0 && <Button onClick={() => changePlan({ ranges: hf, points: HF_POINTS })}>All HF</Button>}
      </div>
      {plan.ranges.length > 1 && <Hint>Only the {plan.ranges.length} bands of this run, not what lies between.</Hint>}
      <Refusal message={refusal} />
      <TextField
        label="Name"
        live
        placeholder={nameOf(span)}
        value={name}
        onChange={(typed) => change({ name: typed })}
      />
      {analyzer?.transmission && (
        <Switch
          label="Calibrate S21 too, with a through"
          checked={plan.transmission}
          onChange={(transmission) => changePlan({ transmission })}
        />
      )}
      <Switch
        label="My kit has a data sheet"
        checked={kit !== undefined}
        onChange={(has) => change({ kit: has ? (lastKit ?? IDEAL_KIT) : undefined })}
      />
      {kit && <KitFields kit={kit} span={span} onChange={(changed) => change({ kit: changed })} />}
    </WizardFrame>
  );
}

function refusalOf(plan: SweepPlan, analyzer: AnalyzerInfo | undefined): string | undefined {
  if (!analyzer) return "Connect an analyzer to calibrate.";
  const { startHz, stopHz } = spanOf(plan);
  const isWithin = contains(analyzer.range, startHz) && contains(analyzer.range, stopHz);
  if (!isWithin) return `The ${analyzer.model} measures from ${formatRange(analyzer.range)}.`;
  return attempt(() => checkPlan(plan)).problem?.message;
}

/** "6.5–7.7 MHz" */
function nameOf({ startHz, stopHz }: FrequencyRange): string {
  const [start, stop] = [startHz, stopHz].map((hertz) => Number((hertz / 1e6).toPrecision(4)));
  return `${start}–${stop} MHz`;
}
