import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo, useState } from "react";
import { type StandardName, type StandardSweeps, makeCalibration } from "#shared/calibration/make";
import { type Verification, verifyCalibration } from "#shared/calibration/verification";
import { attempt, messageOf } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Notice, Warnings } from "../../components/notice";
import {
  $draft,
  type CalibrationSetup,
  type Draft,
  goToStep,
  measureStandard,
  standardsOf,
} from "../../state/calibration-draft";
import { askForAntenna } from "../../state/demo";
import { closeDialog } from "../../state/navigation";
import { request, useTopic } from "../../state/station";
import { Instruction } from "./instruction";
import { SetupStep } from "./setup-step";
import { type StepProps, WizardFrame } from "./wizard-frame";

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

const INSTRUCTIONS: Record<StandardName, readonly [task: string, hint: string]> = {
  short: ["Connect the short", "It has a centre pin, and is all metal inside. Turn the nut and not the body."],
  open: ["Connect the open", "It has no centre pin, or one that touches nothing. On HF the bare connector will do."],
  load: ["Connect the 50 Ω load", "It is usually the longest of the three, and an ohmmeter reads 50 Ω across it."],
  isolation: [
    "Leave the load on port 1",
    "Put a second load on port 2 if you have one. This measures the leak between the ports.",
  ],
  through: ["Join port 1 to port 2", "Use the cables that you will measure with, and a barrel between them."],
};

function StandardStep({ draft, onBack }: StepProps): ReactNode {
  const [refusal, setRefusal] = useState<{ draft: Draft; message: string }>();
  const standard = standardsOf(draft)[draft.step];
  const [task, hint] = INSTRUCTIONS[standard];

  async function measure(): Promise<void> {
    setRefusal(undefined);
    await measureStandard(draft).catch((error: unknown) => setRefusal({ draft, message: messageOf(error) }));
  }

  const actions = (
    <>
      <Button onClick={onBack}>Back</Button>
      {standard === "isolation" && <Button onClick={() => goToStep(draft, draft.step + 1)}>Skip</Button>}
      <Button look="primary" data-autofocus onClick={measure}>
        Measure the {standard}
      </Button>
    </>
  );
  return (
    <WizardFrame setup={draft} actions={actions}>
      <Instruction {...{ standard, draft, task, hint }} />
      {refusal?.draft === draft ? (
        <Notice tone="bad">
          {refusal.message}
          {draft.step > 0 && " Back leads to the earlier standards."}
        </Notice>
      ) : (
        <Warnings warnings={draft.doubts} />
      )}
    </WizardFrame>
  );
}

function CheckStep({ draft, onBack }: StepProps): ReactNode {
  const { name, kit, analyzer, plan, sweeps } = draft;
  const [verdict, setVerdict] = useState<Verification>();
  const { value: made, problem } = useMemo(
    () => attempt(() => makeCalibration(sweeps as StandardSweeps, { name, kit, analyzer: analyzer.model })),
    [sweeps, name, kit, analyzer],
  );
  const back = <Button onClick={onBack}>Back</Button>;
  if (problem) {
    return (
      <WizardFrame setup={draft} actions={back}>
        <Notice tone="bad">{problem.message}</Notice>
      </WizardFrame>
    );
  }

  const { calibration, warnings } = made;
  const isGood = verdict?.tone === "good";

  async function check(): Promise<void> {
    setVerdict(undefined);
    try {
      setVerdict(verifyCalibration(calibration, await request("calibration.measure", plan)));
    } catch (error) {
      setVerdict({ tone: "bad", message: messageOf(error) });
    }
  }

  async function save(): Promise<void> {
    await request("calibration.keep", calibration);
    closeDialog();
    $draft.set(undefined);
    await askForAntenna("The calibration is kept and in force.");
    await request("sweep.mode", "run");
  }

  const actions = (
    <>
      {back}
      <Button look={isGood ? "plain" : "primary"} data-autofocus onClick={check}>
        {verdict ? "Check again" : "Check"}
      </Button>
      <Button look={isGood ? "primary" : "plain"} onClick={save}>
        {isGood ? "Save and use" : verdict ? "Save anyway" : "Save unchecked"}
      </Button>
    </>
  );
  return (
    <WizardFrame setup={draft} actions={actions}>
      <Instruction
        standard="load"
        draft={draft}
        task="Check the result"
        hint="Connect the load afresh; the short or the open will do too. A second load is the best test."
      />
      <Warnings warnings={warnings} />
      <div role="status">{verdict && <Notice tone={verdict.tone}>{verdict.message}</Notice>}</div>
    </WizardFrame>
  );
}
