import { type ReactNode, useState } from "react";
import { checkedExtension, delayOfLength, lengthOfDelay } from "#shared/correction/port-extension";
import { formatSi } from "#shared/rf/format";
import { parseSi } from "#shared/rf/parse";
import { Button } from "../../components/button";
import { VelocityFactorField } from "../../components/cable-fields";
import { Field, LengthField } from "../../components/field";
import { Hint } from "../../components/prose";
import { request, useTopic } from "../../state/station";
import { showProblem } from "../../state/toasts";

/** PTFE, as in adapters and thin jumpers. */
const USUAL_VELOCITY_FACTOR = 0.7;

export function ExtensionFields(): ReactNode {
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
