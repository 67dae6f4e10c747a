import type { ReactNode } from "react";
import type { Region } from "#shared/rf/bands";
import { UnitsChoice } from "../components/bench-fields";
import { Segmented } from "../components/choice";
import { Dialog } from "../components/dialog";
import { NumberField } from "../components/field";
import { changePreferences, usePreferences } from "../state/bench";
import { closeDialog } from "../state/navigation";
import { BandSettings } from "./band-settings";

const REGIONS = { 1: "1: Europe, Africa", 2: "2: Americas", 3: "3: Asia, Pacific" };
const THEMES = { system: "As the system", light: "Light", dark: "Dark", contrast: "High contrast" };

export function SettingsDialog(): ReactNode {
  const { region, theme, referenceOhms } = usePreferences();
  return (
    <Dialog title="Settings" width={38} onClose={closeDialog}>
      <Segmented label="Theme" value={theme} options={THEMES} onChange={(theme) => changePreferences({ theme })} />
      <UnitsChoice />
      <Segmented
        label="IARU region"
        value={`${region}`}
        options={REGIONS}
        onChange={(key) => changePreferences({ region: Number(key) as Region })}
      />
      <NumberField
        label="Reference impedance, Ω"
        width={10}
        min={1}
        max={10_000}
        value={referenceOhms}
        onChange={(ohms) => changePreferences({ referenceOhms: ohms })}
      />
      <details>
        <summary>Bands: add your own, hide some, or change their edges</summary>
        <BandSettings />
      </details>
    </Dialog>
  );
}
