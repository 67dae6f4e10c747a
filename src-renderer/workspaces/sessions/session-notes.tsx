import { type ReactNode, useId } from "react";
import type { OpenSession } from "#shared/api/session";
import { useSavedAsTyped } from "../../state/session-edits";
import { request } from "../../state/station";

export function SessionNotes({ session: { id, notes } }: { readonly session: OpenSession }): ReactNode {
  const typed = useSavedAsTyped(`${id} notes`, notes, (text) => request("session.edit", { id, notes: text }));
  const fieldId = useId();
  return (
    <div className="field session-notes">
      <label htmlFor={fieldId}>Notes</label>
      <textarea id={fieldId} placeholder="Height, wire, weather, what was changed" {...typed} />
    </div>
  );
}
