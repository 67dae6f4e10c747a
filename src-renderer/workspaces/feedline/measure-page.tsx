import { useStore } from "@nanostores/react";
import { type ReactNode, useState } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { capitalised } from "#shared/matching/wording";
import type { SweepPlan } from "#shared/rf/plan";
import { attempt } from "#shared/rf/problem";
import { CableSelect, VelocityFactorField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Select, Switch, namesOf } from "../../components/choice";
import { LengthField, TextField } from "../../components/field";
import { focusRefusedField, takeLostFocus } from "../../components/focus";
import { Steps } from "../../components/steps";
import { askForAntenna } from "../../state/demo";
import { request } from "../../state/station";
import { CableResult } from "./cable-result";
import { $measurement, $measuring, type CableEnd, WAYS, changeMeasuring, measurementOf, subtract } from "./state";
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
      <div className="stack feedline-results">
        <CableResult />
      </div>
    </div>
  );
}

/** The sweeps stay until another takes their place. */
function goBack(): void {
  changeMeasuring({ step: $measuring.get().step - 1 });
}

const TASKS: Record<CableEnd, string> = {
  open: "Take the antenna off. Leave the far end open, and clear of everything.",
  short: "Short the far end: centre to shield, by the shortest way.",
  load: "Put a 50 Ω load on the far end.",
};

const HIGHEST_BANDS = { [60e6]: "HF and 6 m", [150e6]: "2 m", [450e6]: "70 cm", [1300e6]: "23 cm" };

function CableSetupStep(): ReactNode {
  const { way, highestHz } = useStore($measuring);
  return (
    <>
      <div className="fields">
        <Select
          label="Far end"
          value={way}
          options={namesOf(WAYS)}
          onChange={(chosen) => changeMeasuring({ way: chosen })}
        />
        <Select<string>
          label="Used up to"
          value={String(highestHz)}
          options={HIGHEST_BANDS}
          onChange={(hertz) => changeMeasuring({ highestHz: Number(hertz) })}
        />
      </div>
      <Known />
      <div className="row">
        <Button look="primary" onClick={() => focusRefusedField() || changeMeasuring({ step: 1 })}>
          Start
        </Button>
      </div>
    </>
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
        <VelocityFactorField placeholder="or this" value={velocityFactor} onChange={setFactor} onClear={setFactor} />
      </div>
    </>
  );
}

function CableEndStep({ end }: { readonly end: CableEnd }): ReactNode {
  const isFirst = end === WAYS[$measuring.get().way].ends[0];
  async function plan(): Promise<SweepPlan> {
    const { lengthM, highestHz, plan: earlier } = $measuring.get();
    const chosen = (!isFirst && earlier) || (await request("cable.planEnds", { lengthM, highestHz }));
    changeMeasuring({ plan: chosen });
    return chosen;
  }
  function take(taken: CableSweep): void {
    const measuring = $measuring.get();
    const next = {
      ...measuring,
      sweeps: { ...(isFirst ? {} : measuring.sweeps), [end]: taken },
      step: measuring.step + 1,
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
  const { way, magnitudes, sweeps } = useStore($measuring);
  const feedline = useStore($measurement)?.value?.feedline;
  const isSimulated = Object.values(sweeps).some(({ sweep }) => sweep.origin.simulated);
  const [name, setName] = useState(isSimulated ? "Demo cable" : "My cable");
  async function save(): Promise<void> {
    if (!feedline || focusRefusedField()) return;
    const named = { ...feedline, name: name.trim().slice(0, 200) || feedline.name };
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
          label="Use the magnitudes only"
          checked={magnitudes}
          onChange={(on) => changeMeasuring({ magnitudes: on })}
        />
      )}
      {feedline && <TextField label="Name" live value={name} onChange={setName} />}
      <div className="row">
        {feedline && (
          <Button look="primary" ref={takeLostFocus} onClick={save}>
            Save and subtract
          </Button>
        )}
        <Button onClick={() => changeMeasuring({ step: 0, magnitudes: false, sweeps: {} })}>Measure another</Button>
      </div>
    </>
  );
}
