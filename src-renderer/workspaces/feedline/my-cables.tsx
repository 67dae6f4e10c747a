import { Download, RotateCw, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { SavedCable } from "#shared/api/feedline";
import { type DataSheet, feedlineFromSheet } from "#shared/feedline/data-sheet";
import { VelocityFactorField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Dialog } from "../../components/dialog";
import { FrequencyField, LengthField, NumberField, TextField } from "../../components/field";
import { focusRefusedField } from "../../components/focus";
import { ItemList, ListItem } from "../../components/item-list";
import { Warnings } from "../../components/notice";
import { Hint } from "../../components/prose";
import { useUnits } from "../../state/bench";
import { chooseFiles, saveFile } from "../../state/files";
import { request, useTopic } from "../../state/station";
import { showToast } from "../../state/toasts";
import { measureAgain, subtract } from "./state";

export function MyCables(): ReactNode {
  const { items, unreadable } = useTopic("cables");
  const [isAdding, setAdding] = useState(false);
  async function importFiles(): Promise<void> {
    for (const file of await chooseFiles({ multiple: true })) await request("cable.import", file);
  }
  return (
    <Card title="My cables">
      {items.length === 0 && <p className="muted">The cables that you measure or enter are kept here.</p>}
      <ItemList label="My cables">
        {items.map((item) => (
          <Cable key={item.id} {...item} />
        ))}
      </ItemList>
      <Warnings warnings={unreadable} />
      <div className="row">
        <Button onClick={() => setAdding(true)}>From a data sheet…</Button>
        <Button onClick={importFiles}>Import…</Button>
      </div>
      {isAdding && <OwnCableDialog onClose={() => setAdding(false)} />}
    </Card>
  );
}

function Cable({ id, name, description, isMeasured, change }: SavedCable): ReactNode {
  async function exportFile(): Promise<void> {
    const file = await request("cable.export", id);
    await saveFile(file.name, file.bytes);
  }
  async function remove(): Promise<void> {
    await request("cable.delete", id);
    showToast(`Deleted “${name}”.`, { undo: () => request("cable.restore", id) });
  }
  async function again(): Promise<void> {
    const cable = await request("cable.get", id);
    if (cable.kind === "measured") measureAgain(cable);
  }
  return (
    <ListItem name={name} description={change ? `${change.text} ${description}.` : description}>
      <Button label={`Use ${name}`} onClick={async () => subtract(await request("cable.get", id))}>
        Use
      </Button>
      {isMeasured && <Button look="quiet" icon={RotateCw} label={`Measure ${name} again`} onClick={again} />}
      <Button look="quiet" icon={Download} label={`Export ${name}`} onClick={exportFile} />
      <Button look="quiet" icon={Trash2} label={`Delete ${name}`} onClick={remove} />
    </ListItem>
  );
}

const BLANK: DataSheet = {
  name: "",
  z0Ohms: 50,
  velocityFactor: 0.66,
  rows: [10e6, 100e6, 400e6].map((frequencyHz) => ({ frequencyHz })),
};

function OwnCableDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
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
