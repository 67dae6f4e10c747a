import { useStore } from "@nanostores/react";
import { type ReactNode, useEffect, useState } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { SWEEP_TOPS_HZ } from "#shared/feedline/condition";
import { labelled } from "#shared/feedline/history";
import { LEADS_LIMIT_HZ } from "#shared/feedline/measure/refusals";
import { capitalised, formatCount, formatRange } from "#shared/rf/format";
import { type SweepPlan, spanOf } from "#shared/rf/plan";
import { attempt } from "#shared/rf/problem";
import { CableSelect, VelocityFactorField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Select, Switch, namesOf } from "../../components/choice";
import { LengthField, TextField } from "../../components/field";
import { focusRefusedField, takeLostFocus } from "../../components/focus";
import { Hint } from "../../components/prose";
import { Steps } from "../../components/steps";
import { useJob } from "../../state/bench";
import { askForAntenna } from "../../state/demo";
import { request, useTopic } from "../../state/station";
import { CableResult } from "./cable-result";
import { ShortGuide } from "./short-guide";
import {
  $identity,
  $measurement,
  $measuring,
  type CableEnd,
  WAYS,
  changeMeasuring,
  measurementOf,
  newCableName,
  subtract,
} from "./state";
import { CableDrawing, SweepSources } from "./sweep-sources";

export function MeasurePage(): ReactNode {
  const { way, step } = useStore($measuring);
  const ends: readonly CableEnd[] = WAYS[way].ends;
  const end = step > 0 ? ends.at(step - 1) : undefined;
  return (
    <div className="split feedline-page">
      <Card title="Measure a cable" tools={step > 0 && <Button onClick={goBack}>Back</Button>}>
        <Steps names={["Cable", ...ends.map(capitalised), "Save"]} current={step} />
        {step === 0 ? <CableSetupStep /> : end ? <CableEndStep key={end} end={end} /> : <CableSaveStep />}
      </Card>
      <div className="stack feedline-results">{end === "short" ? <ShortGuide /> : <CableResult />}</div>
    </div>
  );
}

/** The sweeps stay until another takes their place. */
function goBack(): void {
  changeMeasuring({ step: $measuring.get().step - 1 });
}

const TASKS: Record<CableEnd, string> = {
  open: "Take the antenna off. Leave the far end open, and clear of everything.",
  short: "Short the far end: join centre and shield as directly as you can. Leave the analyzer's end as it is.",
  load: "Put a 50 Ω load on the far end.",
};

const SWEEP_TOPS = Object.fromEntries([
  ["auto", "Automatic"],
  ...SWEEP_TOPS_HZ.map((hertz): [string, string] => [`${hertz} Hz`, `${hertz / 1e6} MHz`]),
]);

function CableSetupStep(): ReactNode {
  const { way, topHz, name } = useStore($measuring);
  return (
    <>
      {name && <p>Measuring “{name}”.</p>}
      <Known />
      <div className="fields">
        <Select
          label="Far end"
          value={way}
          options={namesOf(WAYS)}
          onChange={(chosen) => changeMeasuring({ way: chosen })}
        />
        <Select<string>
          label="Sweep up to"
          value={topHz ? `${topHz} Hz` : "auto"}
          options={SWEEP_TOPS}
          onChange={(chosen) => changeMeasuring({ topHz: parseFloat(chosen) || undefined })}
        />
      </div>
      <PlanHint />
      <div className="row">
        <Button look="primary" onClick={() => focusRefusedField() || changeMeasuring({ step: 1 })}>
          Start
        </Button>
      </div>
    </>
  );
}

/** What would be swept, within the reach of the analyzer and its calibration. */
function PlanHint(): ReactNode {
  const { lengthM, type, topHz } = useStore($measuring);
  const { targetHz } = useJob();
  const link = useTopic("link");
  const [plan, setPlan] = useState<SweepPlan>();
  useEffect(() => {
    // Without an analyzer there is no plan, and the sweeps come from files.
    request("cable.planEnds", { lengthM, type, targetHz, topHz }).then(setPlan, () => setPlan(undefined));
  }, [lengthM, type, targetHz, topHz, link]);
  if (!plan) return null;
  const span = spanOf(plan);
  return (
    <Hint>
      {`The sweep will be ${formatRange(span)}, in ${formatCount(plan.points, "point")}.`}
      {topHz !== undefined &&
        span.stopHz < topHz &&
        " It stops lower than you chose, because of the analyzer's range, its calibration or the cable's length."}
      {span.stopHz > LEADS_LIMIT_HZ &&
        ` That needs a plug on the cable. With clip leads, choose ${LEADS_LIMIT_HZ / 1e6} MHz or less.`}
    </Hint>
  );
}

function Known(): ReactNode {
  const { type, lengthM, velocityFactor } = useStore($measuring);
  const setLength = (metres?: number): void =>
    changeMeasuring({ lengthM: metres, ...(metres && { velocityFactor: undefined }) });
  const setFactor = (factor?: number): void =>
    changeMeasuring({ velocityFactor: factor, ...(factor && { lengthM: undefined }) });
  return (
    <>
      <CableSelect name={type?.name} onChange={(chosen) => changeMeasuring({ type: chosen })} />
      <div className="fields">
        <LengthField label="Length" placeholder="if known" value={lengthM} onChange={setLength} onClear={setLength} />
        <VelocityFactorField placeholder="if known" value={velocityFactor} onChange={setFactor} onClear={setFactor} />
      </div>
    </>
  );
}

function CableEndStep({ end }: { readonly end: CableEnd }): ReactNode {
  const isFirst = end === WAYS[$measuring.get().way].ends[0];
  const { targetHz } = useJob();
  async function plan(): Promise<SweepPlan> {
    const { lengthM, type, topHz, plan: earlier } = $measuring.get();
    const chosen = (!isFirst && earlier) || (await request("cable.planEnds", { lengthM, type, targetHz, topHz }));
    changeMeasuring({ plan: chosen });
    return chosen;
  }
  async function take(taken: CableSweep): Promise<void> {
    const saved = await request("cable.measurements");
    const measuring = $measuring.get();
    const next = {
      ...measuring,
      sweeps: { ...(isFirst ? {} : measuring.sweeps), [end]: taken },
      step: measuring.step + 1,
      saved,
      isSaved: false,
    };
    // A wrong length is mended in the last step; a wrong sweep has to be taken again.
    const { problem } = attempt(() => measurementOf(next));
    if (problem && problem.code !== "bad-length") throw problem;
    $measuring.set(next);
  }
  return (
    <>
      <CableDrawing end={end} />
      <p>{TASKS[end]}</p>
      <SweepSources end={end} plan={plan} onSweep={take} />
    </>
  );
}

function CableSaveStep(): ReactNode {
  const { way, magnitudes, type } = useStore($measuring);
  const feedline = useStore($measurement)?.value?.feedline;
  const { name } = useStore($identity);
  async function save(): Promise<void> {
    if (!feedline || focusRefusedField()) return;
    const named = labelled(feedline, name.trim().slice(0, 200) || newCableName($measuring.get()), type);
    await request("cable.save", named);
    changeMeasuring({ isSaved: true });
    await subtract(named);
    await askForAntenna(`Saved “${named.name}”.`);
  }
  return (
    <>
      <Known />
      {(way === "open" || way === "short") && (
        <Switch
          label="Use the magnitudes only, not the phase"
          checked={magnitudes}
          onChange={(on) => changeMeasuring({ magnitudes: on })}
        />
      )}
      {feedline && <CableName />}
      <div className="row">
        {feedline && (
          <Button look="primary" ref={takeLostFocus} onClick={save}>
            Save and subtract
          </Button>
        )}
        <Button onClick={() => changeMeasuring({ step: 0, magnitudes: false, sweeps: {}, name: undefined })}>
          Measure another
        </Button>
      </div>
    </>
  );
}

function CableName(): ReactNode {
  const measuring = useStore($measuring);
  const { name, earlier } = useStore($identity);
  // The prefix keeps a cable's name from being taken for the first choice.
  const cables = Object.fromEntries((measuring.saved ?? []).map((cable) => [`=${cable.name}`, cable.name]));
  return (
    <>
      {Object.keys(cables).length > 0 && (
        <Select<string>
          label="The same cable as"
          value={earlier.length > 0 ? `=${earlier[0].name}` : ""}
          options={{ "": "None: a new cable", ...cables }}
          onChange={(chosen) => changeMeasuring({ name: chosen.slice(1) || newCableName(measuring) })}
        />
      )}
      <TextField label="Name" live value={name} onChange={(typed) => changeMeasuring({ name: typed })} />
    </>
  );
}
