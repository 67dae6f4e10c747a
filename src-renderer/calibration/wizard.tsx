import { useStore } from "@nanostores/react";
import { type ReactNode, useState } from "react";
import { useTopic } from "../link/station";
import { CheckStep } from "./check-step";
import { $draft, type Setup, goToStep, standardsOf } from "./draft";
import { SetupStep } from "./setup-step";
import { StandardStep } from "./standard-step";

export function CalibrationWizard(): ReactNode {
  const draft = useStore($draft);
  const { analyzer } = useTopic("link");
  const [setup, setSetup] = useState<Setup>();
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
