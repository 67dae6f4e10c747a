import { Download, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Cables } from "#shared/api/feedline";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { ItemList, ListItem } from "../../components/item-list";
import { Warnings } from "../../components/notice";
import { chooseFiles, saveFile } from "../../state/files";
import { request, useTopic } from "../../state/station";
import { showToast } from "../../state/toasts";
import { OwnCableDialog } from "./own-cable-dialog";
import { subtract } from "./state";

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

function Cable({ id, name, description }: Cables["items"][number]): ReactNode {
  async function exportFile(): Promise<void> {
    const file = await request("cable.export", id);
    await saveFile(file.name, file.bytes);
  }
  async function remove(): Promise<void> {
    await request("cable.delete", id);
    showToast(`Deleted “${name}”.`, { undo: () => request("cable.restore", id) });
  }
  return (
    <ListItem name={name} description={description}>
      <Button label={`Use ${name}`} onClick={async () => subtract(await request("cable.get", id))}>
        Use
      </Button>
      <Button look="quiet" icon={Download} label={`Export ${name}`} onClick={exportFile} />
      <Button look="quiet" icon={Trash2} label={`Delete ${name}`} onClick={remove} />
    </ListItem>
  );
}
