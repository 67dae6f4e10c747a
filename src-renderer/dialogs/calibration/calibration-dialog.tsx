import { useStore } from "@nanostores/react";
import { FileUp } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { checkedExtension, delayOfLength, lengthOfDelay } from "#shared/correction/port-extension";
import { formatSi } from "#shared/rf/format";
import { parseSi } from "#shared/rf/parse";
import { VelocityFactorField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { Field, LengthField } from "../../components/field";
import { Notice, Warnings } from "../../components/notice";
import { Hint } from "../../components/prose";
import { $draft } from "../../state/calibration-draft";
import { chooseFiles } from "../../state/files";
import { $dialog, closeDialog } from "../../state/navigation";
import { request, useTopic } from "../../state/station";
import { showProblem } from "../../state/toasts";
import { CalibrationList } from "./calibration-list";

export function CalibrationDialog(): ReactNode {
  const { sentences, tone } = useTopic("correctionStatus");
  const { unreadable } = useTopic("calibrations");
  const { analyzer } = useTopic("link");
  const isUnderWay = useStore($draft) !== undefined;
  useEffect(() => void request("calibration.refresh").catch(showProblem), []);

  const actions = (
    <>
      {!analyzer && <span className="muted">Connect an analyzer to calibrate.</span>}
      <Button icon={FileUp} onClick={importFile}>
        Import
      </Button>
      <Button look="primary" disabled={!analyzer} onClick={() => $dialog.set("calibrate")}>
        {isUnderWay ? "Go on calibrating" : "New calibration"}
      </Button>
    </>
  );
  return (
    <Dialog title="Calibration" width={44} onClose={closeDialog} actions={actions}>
      <Notice tone={tone}>{sentences}</Notice>
      <CalibrationList />
      <Warnings warnings={unreadable} />
      <ExtensionFields />
    </Dialog>
  );
}

async function importFile(): Promise<void> {
  for (const file of await chooseFiles()) await request("calibration.import", file);
}

/** PTFE, as in adapters and thin jumpers. */
const USUAL_VELOCITY_FACTOR = 0.7;

function ExtensionFields(): ReactNode {
  const extensionS = useTopic("extensionS");
  const [velocityFactor, setVelocityFactor] = useState(USUAL_VELOCITY_FACTOR);
  const [lengthIsTyped, setLengthIsTyped] = useState(false);
  const lengthM = lengthOfDelay(extensionS, velocityFactor);

  function extend(delayS: number, byLength: boolean): void {
    request("calibration.extend", checkedExtension(delayS)).catch(showProblem);
    setLengthIsTyped(byLength);
  }

  function changeVelocityFactor(changed: number): void {
    if (lengthIsTyped) extend(delayOfLength(lengthM, changed), true);
    setVelocityFactor(changed);
  }

  return (
    <>
      <h3>Port extension</h3>
      <Hint>
        Moves the reference plane past an adapter or a short jumper. A long cable has loss: subtract it under Feedline.
      </Hint>
      <div className="fields">
        <Field
          label="Delay, one way"
          placeholder="0 ns"
          value={extensionS || undefined}
          format={(delayS) => formatSi(delayS, "s", 4)}
          parse={(text) => parseSi(text, "s", 1e-9)}
          onChange={(delayS) => extend(delayS, false)}
          onClear={() => extend(0, false)}
        />
        <LengthField
          label="Or its length"
          signed
          value={lengthM || undefined}
          onChange={(typedM) => extend(delayOfLength(typedM, velocityFactor), true)}
          onClear={() => extend(0, false)}
        />
        <VelocityFactorField value={velocityFactor} onChange={changeVelocityFactor} />
        {extensionS !== 0 && <Button onClick={() => extend(0, false)}>Remove</Button>}
      </div>
    </>
  );
}
