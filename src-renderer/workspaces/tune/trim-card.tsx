import { ALargeSmall } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ANTENNA_TYPES, hasWirePerBand } from "#shared/antenna/antenna";
import { formatLength } from "#shared/rf/format";
import { TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { useShortcut } from "../../components/shortcuts";
import { useJob, useUnits } from "../../state/bench";
import { AdviceNotes, AdviceWords } from "./advice-words";
import { BandParts } from "./antenna-dialog";
import { $isDescribing } from "./antenna-types";
import { LargeDisplay } from "./large-display";
import { ToneButton, toggleTone } from "./tone";
import { ChangeForm, StepList } from "./trim-steps";
import "./trim-card.css";

export function TrimCard(): ReactNode {
  const [isLarge, setLarge] = useState(false);
  useShortcut("l", () => setLarge(true));
  useShortcut("t", toggleTone);
  const tools = (
    <>
      <TypeButton />
      <ToneButton look="quiet" />
      <Button look="quiet" icon={ALargeSmall} label="Large display" onClick={() => setLarge(true)} />
    </>
  );
  return (
    <Card title="Trim" className="advice-panel" tools={tools}>
      <div className="advice-body" role="group" aria-label="Advice">
        <AdviceWords />
        <AdviceNotes />
      </div>
      <ChangeForm />
      <div className="row trim-target">
        <TargetField />
        <BandParts />
      </div>
      <StepList />
      {isLarge && <LargeDisplay onClose={() => setLarge(false)} />}
    </Card>
  );
}

/** What the advice takes the antenna to be. */
function TypeButton(): ReactNode {
  const { antenna, lengthM, bands } = useJob().trim;
  const units = useUnits();
  if (!antenna) return null;
  const length =
    hasWirePerBand(antenna) && bands?.length
      ? ""
      : `, ${lengthM === undefined ? "length?" : formatLength(lengthM, units)}`;
  return (
    <Button look="quiet" className="antenna-button" onClick={() => $isDescribing.set(true)}>
      {ANTENNA_TYPES[antenna].name + length}
    </Button>
  );
}
