import { useStore } from "@nanostores/react";
import { type ReactNode, useState } from "react";
import { $draft, type CalibrationSetup, goToStep, standardsOf } from "../../state/calibration-draft";
import { useTopic } from "../../state/station";
import { CheckStep } from "./check-step";
import { SetupStep } from "./setup-step";
import { StandardStep } from "./standard-step";

export function CalibrationWizard(): ReactNode {
  const draft = useStore($draft);
  const { analyzer } = useTopic("link");
  const [setup, setSetup] = useState<CalibrationSetup>();
  const isForAnother = analyzer !== undefined && analyzer.model !== draft?.analyzer.model;
  if (!draft || isForAnother) return <SetupStep earlier={setup} />;

  const back = (): void => {
    if (draft.step > 0) return goToStep(draft, draft.step - 1);
    setSetup(draft);
    $draft.set(undefined);
  };
  const Step = draft.step < standardsOf(draft).length ? StandardStep : CheckStep;
  return <Step draft={draft} onBack={back} />;
}
