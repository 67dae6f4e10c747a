import type { ReactNode } from "react";
import { capitalised } from "#shared/rf/format";
import { Dialog } from "../../components/dialog";
import { Steps, SweepProgress } from "../../components/steps";
import { type CalibrationSetup, type Draft, standardsOf } from "../../state/calibration-draft";
import { closeDialog } from "../../state/navigation";
import "./calibration.css";

export interface StepProps {
  readonly draft: Draft;
  readonly onBack: () => void;
}

interface FrameProps {
  readonly setup: CalibrationSetup & { readonly step?: number };
  readonly actions: ReactNode;
  readonly children: ReactNode;
}

export function WizardFrame({ setup, actions, children }: FrameProps): ReactNode {
  const names = ["range", ...standardsOf(setup), "check"].map(capitalised);
  const foot = (
    <>
      {setup.step !== undefined && <SweepProgress />}
      {actions}
    </>
  );
  return (
    <Dialog title="Calibrate" width={42} onClose={closeDialog} actions={foot}>
      <Steps names={names} current={(setup.step ?? -1) + 1} />
      {children}
    </Dialog>
  );
}
