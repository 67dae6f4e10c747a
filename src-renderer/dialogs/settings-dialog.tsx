import type { ReactNode } from "react";
import type { Band, Region } from "#shared/rf/bands";
import { Problem } from "#shared/rf/problem";
import { UnitsChoice } from "../components/bench-fields";
import { Button } from "../components/button";
import { Segmented } from "../components/choice";
import { Dialog } from "../components/dialog";
import { FrequencyField, NumberField } from "../components/field";
import { Table } from "../components/table";
import { changePreferences, useBands, usePreferences } from "../state/bench";
import { closeDialog } from "../state/navigation";

const REGIONS = { 1: "1: Europe, Africa", 2: "2: Americas", 3: "3: Asia, Pacific" };
const THEMES = { system: "As the system", light: "Light", dark: "Dark", contrast: "High contrast" };

export function SettingsDialog(): ReactNode {
  const { region, theme, referenceOhms } = usePreferences();
  return (
    <Dialog title="Settings" onClose={closeDialog}>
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
        <summary>Band edges of your country</summary>
        <BandEdges />
      </details>
    </Dialog>
  );
}

function BandEdges(): ReactNode {
  const { ownBands } = usePreferences();
  const without = ({ name }: Band): Band[] => ownBands.filter((band) => band.name !== name);

  function set(band: Band): void {
    if (band.startHz >= band.stopHz) throw new Problem("bad-value", "The start must be below the stop.");
    changePreferences({ ownBands: [...without(band), band] });
  }

  const rows = useBands().map((band) => [
    band.name,
    ...(["startHz", "stopHz"] as const).map((edge) => (
      <FrequencyField
        key={edge}
        hideLabel
        label={`${band.name} ${edge === "startHz" ? "start" : "stop"}`}
        width={9}
        value={band[edge]}
        onChange={(hertz) => set({ ...band, [edge]: hertz })}
      />
    )),
    without(band).length < ownBands.length && (
      <Button onClick={() => changePreferences({ ownBands: without(band) })}>Reset</Button>
    ),
  ]);
  return <Table copyable={false} label="Band edges" head={["Band", "Start", "Stop", ""]} rows={rows} />;
}
