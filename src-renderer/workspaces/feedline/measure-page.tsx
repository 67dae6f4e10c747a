import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { capitalised } from "#shared/matching/wording";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Steps } from "../../components/steps";
import { CableResult } from "./cable-result";
import { CableEndStep, CableSaveStep, CableSetupStep } from "./measure-steps";
import { $measuring, type CableEnd, WAYS, changeMeasuring } from "./state";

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
