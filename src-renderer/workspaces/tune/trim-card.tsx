import { Maximize } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { useShortcut } from "../../components/shortcuts";
import { AdviceNotes, AdviceWords } from "./advice-words";
import { AntennaButton, BandParts } from "./antenna-dialog";
import { LargeDisplay, ToneButton, toggleTone } from "./large-display";
import { ChangeForm, StepList } from "./trim-steps";
import "./trim-card.css";

export function TrimCard(): ReactNode {
  const [isLarge, setLarge] = useState(false);
  useShortcut("l", () => setLarge(true));
  useShortcut("t", toggleTone);
  const tools = (
    <>
      <AntennaButton />
      <ToneButton look="quiet" />
      <Button look="quiet" icon={Maximize} label="Large display" onClick={() => setLarge(true)} />
    </>
  );
  return (
    <Card title="Trim" className="advice-panel" tools={tools}>
      <div className="advice-body" role="group" aria-label="Advice" tabIndex={0}>
        <AdviceWords />
        <AdviceNotes />
        <StepList />
      </div>
      <ChangeForm />
      <BandParts />
      {isLarge && <LargeDisplay onClose={() => setLarge(false)} />}
    </Card>
  );
}
