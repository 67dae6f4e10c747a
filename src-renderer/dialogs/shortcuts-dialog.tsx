import type { ReactNode } from "react";
import { capitalised } from "#shared/rf/format";
import { Dialog } from "../components/dialog";
import { SHORTCUTS } from "../components/shortcuts";
import { Table } from "../components/table";
import { closeDialog } from "../state/navigation";

const ON_A_CHART = {
  "← →": "Move the cursor or a marker; further with Shift",
  Enter: "Add a marker at the cursor",
  Delete: "Remove the marker",
};

export function ShortcutsDialog(): ReactNode {
  const rows = Object.entries({ ...SHORTCUTS, ...ON_A_CHART }).map(([key, action]) => [
    <kbd key={key}>{capitalised(key)}</kbd>,
    action,
  ]);
  const half = Math.ceil(rows.length / 2);
  return (
    <Dialog title="Keyboard shortcuts" width={48} onClose={closeDialog}>
      <div className="columns">
        <Table copyable={false} label="Keys" head={["Key", "Does"]} rows={rows.slice(0, half)} />
        <Table copyable={false} label="More keys" head={["Key", "Does"]} rows={rows.slice(half)} />
      </div>
      <p className="muted">
        Tab reaches every control, chart and marker. Drag over a chart to zoom, and double-click for a marker.
      </p>
    </Dialog>
  );
}
