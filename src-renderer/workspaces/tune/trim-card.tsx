import { Maximize } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { useShortcut } from "../../components/shortcuts";
import { AdviceNotes } from "./advice-notes";
import { AdviceWords } from "./advice-words";
import { AntennaButton } from "./antenna-button";
import { BandParts } from "./band-parts";
import { ChangeForm } from "./change-form";
import { LargeDisplay } from "./large-display";
import { StepList } from "./step-list";
import { ToneButton, toggleTone } from "./tone";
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
