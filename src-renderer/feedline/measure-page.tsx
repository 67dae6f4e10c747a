import { useStore } from "@nanostores/react";
import { type ReactNode, useState } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { attempt } from "#shared/problem";
import type { SweepPlan } from "#shared/rf/plan";
import { Button } from "../components/button";
import { Card } from "../components/card";
import { Select, Switch } from "../components/choice";
import { LengthField, TextField } from "../components/field";
import { Steps } from "../components/steps";
import { showToast } from "../components/toasts";
import { request } from "../link/station";
import { TypeSelect, VelocityFactorField } from "./cable-fields";
import { CableResult } from "./cable-result";
import { Hookup } from "./hookup";
import { $measurement, measurementOf } from "./measurement";
import { subtract } from "./my-cables";
import { $measuring, type End, type Measuring, WAYS } from "./state";
import { SweepSources } from "./sweep-sources";

const ENDS = {
  open: { step: "Open", task: "Take the antenna off. Leave the far end open, and clear of everything." },
  short: { step: "Short", task: "Short the far end: centre to shield, by the shortest way." },
  load: { step: "Load", task: "Put a 50 Ω load on the far end." },
};
const WAY_NAMES = Object.fromEntries(Object.entries(WAYS).map(([way, { name }]) => [way, name])) as Record<
  Measuring["way"],
  string
>;
const HIGHEST_BANDS = { [60e6]: "HF and 6 m", [150e6]: "2 m", [450e6]: "70 cm", [1300e6]: "23 cm" };

const change = (fields: Partial<Measuring>): void => $measuring.set({ ...$measuring.get(), ...fields });

export function MeasurePage(): ReactNode {
  const { way, step } = useStore($measuring);
  const ends: readonly End[] = WAYS[way].ends;
  const end = step > 0 ? ends.at(step - 1) : undefined;
  return (
    <div className="split feedline-page">
      <Card title="Measure a cable" tools={step > 0 && <Button onClick={goBack}>Back</Button>}>
        <Steps names={["Cable", ...ends.map((name) => ENDS[name].step), "Save"]} current={step} />
        {step === 0 ? <Setup /> : end ? <Connect key={end} end={end} /> : <Finish />}
      </Card>
      <div className="stack feedline-results">
        <CableResult />
      </div>
    </div>
  );
}

/** The sweeps stay until another takes their place. */
function goBack(): void {
  change({ step: $measuring.get().step - 1 });
}

function Setup(): ReactNode {
  const { way, highestHz } = useStore($measuring);
  return (
    <>
      <div className="fields">
        <Select label="Far end" value={way} options={WAY_NAMES} onChange={(chosen) => change({ way: chosen })} />
        <Select<string>
          label="Used up to"
          value={String(highestHz)}
          options={HIGHEST_BANDS}
          onChange={(hertz) => change({ highestHz: Number(hertz) })}
        />
      </div>
      <Known />
      <div className="row">
        <Button look="primary" onClick={() => change({ step: 1 })}>
          Start
        </Button>
      </div>
    </>
  );
}

function Known(): ReactNode {
  const { type, lengthM, velocityFactor } = useStore($measuring);
  const setLength = (metres?: number): void =>
    change({ lengthM: metres, ...(metres && { velocityFactor: undefined }) });
  const setFactor = (factor?: number): void =>
    change({ velocityFactor: factor, ...(factor && { lengthM: undefined }) });
  return (
    <>
      <TypeSelect value={type} onChange={(chosen) => change({ type: chosen })} />
      <div className="fields">
        <LengthField label="Length" placeholder="if known" value={lengthM} onChange={setLength} onClear={setLength} />
        <VelocityFactorField placeholder="or this" value={velocityFactor} onChange={setFactor} onClear={setFactor} />
      </div>
    </>
  );
}

function Connect({ end }: { readonly end: End }): ReactNode {
  const isFirst = end === WAYS[$measuring.get().way].ends[0];
  async function plan(): Promise<SweepPlan> {
    const { lengthM, highestHz, plan: earlier } = $measuring.get();
    const chosen = (!isFirst && earlier) || (await request("cable.planEnds", { lengthM, highestHz }));
    change({ plan: chosen });
    return chosen;
  }
  function take(taken: CableSweep): void {
    const measuring = $measuring.get();
    const next = {
      ...measuring,
      sweeps: { ...(isFirst ? {} : measuring.sweeps), [end]: taken },
      step: measuring.step + 1,
    };
    // A wrong length is mended in the last step; a wrong sweep has to be taken again.
    const { problem } = attempt(() => measurementOf(next));
    if (problem && problem.code !== "bad-length") throw problem;
    $measuring.set(next);
  }
  return (
    <>
      <Hookup end={end} />
      <p>{ENDS[end].task}</p>
      <SweepSources plan={plan} onSweep={take} />
    </>
  );
}

function Finish(): ReactNode {
  const { way, magnitudes, sweeps } = useStore($measuring);
  const feedline = useStore($measurement)?.value?.feedline;
  const isSimulated = Object.values(sweeps).some(({ sweep }) => sweep.origin.simulated);
  const [name, setName] = useState(isSimulated ? "Demo cable" : "My cable");
  async function save(): Promise<void> {
    if (!feedline) return;
    const named = { ...feedline, name: name.trim().slice(0, 200) || feedline.name };
    await request("cable.save", named);
    await subtract(named);
    showToast(`Saved ${named.name}. Connect the antenna again.`);
  }
  return (
    <>
      <Known />
      {(way === "open" || way === "short") && (
        <Switch label="Use the magnitudes only" checked={magnitudes} onChange={(on) => change({ magnitudes: on })} />
      )}
      {feedline && <TextField label="Name" live value={name} onChange={setName} />}
      <div className="row">
        {feedline && (
          <Button look="primary" onClick={save}>
            Save and subtract
          </Button>
        )}
        <Button onClick={() => change({ step: 0, magnitudes: false, sweeps: {} })}>Measure another</Button>
      </div>
    </>
  );
}
