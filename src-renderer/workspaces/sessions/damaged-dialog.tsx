import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { readLibrary } from "../../state/session-library";
import { $damaged, deleteSession } from "../../state/sessions";
import { request } from "../../state/station";

export function DamagedDialog(): ReactNode {
  const damaged = useStore($damaged);
  if (!damaged) return null;
  const { id, code, message } = damaged;
  const close = (): void => $damaged.set(undefined);
  const remove = (): Promise<void> =>
    deleteSession({ id, name: `${id}.feedpoint` })
      .then(close)
      .then(readLibrary);
  const canRecover = code === "damaged";
  return (
    <Dialog
      title="This session is damaged"
      onClose={close}
      actions={
        <>
          <Button onClick={remove}>Move it to the deleted sessions</Button>
          {canRecover && (
            <Button look="primary" onClick={() => request("session.recover", { id }).then(close)}>
              Recover
            </Button>
          )}
        </>
      }
    >
      <p>{message}</p>
      {canRecover && <p>Recovering makes a new session of all that can be read, and does not touch this file.</p>}
    </Dialog>
  );
}
