import type { ReactNode } from "react";
import type { Band } from "#shared/rf/bands";
import { Problem } from "#shared/rf/problem";
import { Button } from "../components/button";
import { FrequencyField } from "../components/field";
import { Table } from "../components/table";
import { changePreferences, useBands, usePreferences } from "../state/bench";

export function BandEdges(): ReactNode {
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
  return <Table label="Band edges" head={["Band", "Start", "Stop", ""]} rows={rows} />;
}
