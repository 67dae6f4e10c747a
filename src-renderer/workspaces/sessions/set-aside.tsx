import type { ReactNode } from "react";
import type { ListedSession, Listing } from "#shared/session/listing";
import { Button } from "../../components/button";
import { Notice } from "../../components/notice";
import { isDamage, openSession } from "../../state/sessions";
import { request } from "../../state/station";

// The sessions that cannot simply be opened: the unreadable and the deleted.

export function UnreadableSessions({ files }: { readonly files: Listing["unreadable"] }): ReactNode {
  return files.map(({ id, code, message }) => (
    <Notice key={id} tone="warn">
      <p className="small">{code === "damaged" ? `${id}.feedpoint is damaged.` : message}</p>
      {isDamage(code) && <Button onClick={() => openSession(id)}>Details…</Button>}
    </Notice>
  ));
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
