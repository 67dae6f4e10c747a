import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import type { ListedSession, Listing } from "#shared/session/listing";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Notice } from "../components/notice";
import { request } from "../link/station";
import { $damaged, deleteSession, openSession } from "./actions";
import { readLibrary } from "./library-state";

// The sessions that cannot simply be opened: the unreadable, the damaged and the deleted.

export function UnreadableSessions({ files }: { readonly files: Listing["unreadable"] }): ReactNode {
  return files.map(({ id, code, message }) => (
    <Notice key={id} tone="warn">
      <p className="small">{code === "damaged" ? `${id}.feedpoint is damaged.` : message}</p>
      {["damaged", "wrong-format"].includes(code) && <Button onClick={() => openSession(id)}>Details…</Button>}
    </Notice>
  ));
}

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

export function DeletedSessions({ sessions }: { readonly sessions: readonly ListedSession[] }): ReactNode {
  if (sessions.length === 0) return null;
  return (
    <details className="deleted-sessions">
      <summary className="muted">Deleted sessions ({sessions.length})</summary>
      {sessions.map(({ id, name }) => (
        <div key={id}>
          <span>{name}</span>
          <Button aria-label={`Restore ${name}`} onClick={() => request("session.restore", { id })}>
            Restore
          </Button>
        </div>
      ))}
    </details>
  );
}
