import { type ReactNode, useMemo, useState } from "react";
import { type StandardSweeps, makeCalibration } from "#shared/calibration/make";
import { type Verification, verifyCalibration } from "#shared/calibration/verification";
import { attempt, messageOf } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Notice, Warnings } from "../../components/notice";
import { $draft } from "../../state/calibration-draft";
import { askForAntenna } from "../../state/demo";
import { closeDialog } from "../../state/navigation";
import { request } from "../../state/station";
import { Instruction } from "./task";
import { type StepProps, WizardFrame } from "./wizard-frame";

export function CheckStep({ draft, onBack }: StepProps): ReactNode {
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
