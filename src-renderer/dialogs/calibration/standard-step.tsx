import { type ReactNode, useState } from "react";
import type { StandardName } from "#shared/calibration/make";
import { messageOf } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Notice, Warnings } from "../../components/notice";
import { type Draft, goToStep, measureStandard, standardsOf } from "../../state/calibration-draft";
import { Instruction } from "./task";
import { type StepProps, WizardFrame } from "./wizard-frame";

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

export function StandardStep({ draft, onBack }: StepProps): ReactNode {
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
