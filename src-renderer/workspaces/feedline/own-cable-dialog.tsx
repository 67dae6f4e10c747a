import { type ReactNode, useState } from "react";
import { type DataSheet, feedlineFromSheet } from "#shared/feedline/data-sheet";
import { Button } from "../../components/button";
import { VelocityFactorField } from "../../components/cable-fields";
import { Dialog } from "../../components/dialog";
import { FrequencyField, LengthField, NumberField, TextField } from "../../components/field";
import { focusRefusedField } from "../../components/focus";
import { Hint } from "../../components/prose";
import { useUnits } from "../../state/bench";
import { request } from "../../state/station";

const BLANK: DataSheet = {
  name: "",
  z0Ohms: 50,
  velocityFactor: 0.66,
  rows: [10e6, 100e6, 400e6].map((frequencyHz) => ({ frequencyHz })),
};

export function OwnCableDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const units = useUnits();
  const [sheet, setSheet] = useState(BLANK);
  const change = (fields: Partial<DataSheet>): void => setSheet((old) => ({ ...old, ...fields }));
  const changeRow = (i: number, fields: Partial<DataSheet["rows"][number]>): void =>
    change({ rows: sheet.rows.with(i, { ...sheet.rows[i], ...fields }) });
  async function save(): Promise<void> {
    if (focusRefusedField()) return;
    await request("cable.save", feedlineFromSheet(sheet, units));
    onClose();
  }
  return (
    <Dialog
      title="A cable from its data sheet"
      width={28}
      onClose={onClose}
      actions={
        <Button look="primary" onClick={save}>
          Save
        </Button>
      }
    >
      <TextField label="Name" value={sheet.name} onChange={(name) => change({ name })} />
      <div className="fields">
        <LengthField label="Length" value={sheet.lengthM} onChange={(lengthM) => change({ lengthM })} />
        <NumberField label="Z0, Ω" min={1} max={2000} value={sheet.z0Ohms} onChange={(z0Ohms) => change({ z0Ohms })} />
        <VelocityFactorField value={sheet.velocityFactor} onChange={(velocityFactor) => change({ velocityFactor })} />
      </div>
      <Hint>The loss at one frequency is enough; more follow the cable better.</Hint>
      {sheet.rows.map(({ frequencyHz, lossDb }, i) => (
        <div key={i} className="fields">
          <FrequencyField
            label={`Frequency ${i + 1}`}
            value={frequencyHz}
            onChange={(hertz) => changeRow(i, { frequencyHz: hertz })}
          />
          <NumberField
            label={`Loss ${i + 1}, dB per 100 ${units === "metric" ? "m" : "ft"}`}
            width={10}
            min={0.001}
            max={1000}
            value={lossDb}
            onChange={(value) => changeRow(i, { lossDb: value })}
            onClear={() => changeRow(i, { lossDb: undefined })}
          />
        </div>
      ))}
    </Dialog>
  );
}
