import { useStore } from "@nanostores/react";
import { FileUp, Plus, TriangleAlert } from "lucide-react";
import { type ReactNode, memo, useEffect, useState } from "react";
import { fractionOf, swrAxis } from "#shared/plot/axes";
import { formatCount, formatMoment } from "#shared/rf/format";
import { swrOf } from "#shared/rf/reflection";
import { type ListedSession, type Listing, ORDERS, type Preview, describeBest, search } from "#shared/session/listing";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Select } from "../../components/choice";
import { Notice, Refusal } from "../../components/notice";
import { TextBox } from "../../components/text-box";
import { $library, chooseAndImport, isDamage, openSession, readLibrary } from "../../state/sessions";
import { request, useTopic } from "../../state/station";
import { useFirstFew } from "./more";
import "./library.css";

const ORDER_NAMES: Record<keyof typeof ORDERS, string> = {
  changed: "Last changed",
  created: "Newest",
  name: "Name",
  frequency: "Frequency",
};

export function Library(): ReactNode {
  const { contents, problem } = useStore($library);
  const openId = useTopic("session")?.id;
  useEffect(() => void readLibrary(), []);
  const [query, setQuery] = useState("");
  const [order, setOrder] = useState<keyof typeof ORDERS>("changed");
  const found = search(contents?.sessions ?? [], query).sort(ORDERS[order]);
  const [shown, more] = useFirstFew(found);
  const tools = (
    <>
      <Button
        icon={FileUp}
        title="Add session files to the library, or sweep files to the open session"
        onClick={chooseAndImport}
      >
        Import
      </Button>
      <Button icon={Plus} onClick={() => request("session.begin")}>
        New
      </Button>
    </>
  );
  return (
    <Card title="Library" className="library" tools={tools}>
      <div className="library-search">
        <TextBox
          type="search"
          label="Search names and notes"
          hideLabel
          placeholder="Search"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Select label="Sort by" hideLabel value={order} options={ORDER_NAMES} onChange={setOrder} />
      </div>
      <div className="library-list stack">
        <Refusal message={problem?.message} />
        <ul>
          {shown.map((session) => (
            <Entry key={session.id} session={session} isOpen={session.id === openId} />
          ))}
        </ul>
        {more}
        {contents && found.length === 0 && (
          <p className="muted">
            {contents.sessions.length > 0 ? "No session matches your search." : "No sessions yet."}
          </p>
        )}
        <UnreadableSessions files={contents?.unreadable ?? []} />
        <DeletedSessions sessions={contents?.deleted ?? []} />
      </div>
    </Card>
  );
}

const Entry = memo(function Entry({ session, isOpen }: { session: ListedSession; isOpen: boolean }): ReactNode {
  const { id, name, sweepCount, changedAt, preview, damaged } = session;
  return (
    <li>
      <Button look="quiet" className="library-entry" aria-current={isOpen || undefined} onClick={() => openSession(id)}>
        <Thumbnail preview={preview} />
        <span>
          <b title={name}>{name}</b>
          {damaged && (
            <small className="library-damage">
              <TriangleAlert aria-hidden /> Damaged: open it to recover
            </small>
          )}
          {preview && <small>{describeBest(preview) + (preview.simulated ? ", demo" : "")}</small>}
          <small>
            {formatCount(sweepCount, "sweep")}, {formatMoment(changedAt)}
          </small>
        </span>
      </Button>
    </li>
  );
});

const [WIDTH, HEIGHT, MARGIN] = [64, 40, 3];
const AXIS = swrAxis(10);

const yOf = (fraction: number): number => HEIGHT - MARGIN - (HEIGHT - 2 * MARGIN) * fraction;
const fractionOfSwr = (swr: number): number => fractionOf(AXIS, Math.min(swr, AXIS.max));

/** The SWR from 1 to 10 with a line at 2, or a part's own curve. The words beside it say the same. */
function Thumbnail({ preview }: { readonly preview?: Preview }): ReactNode {
  const { outline = [], finding } = preview ?? {};
  const heights = finding ? outline : outline.map((rho) => fractionOfSwr(swrOf(rho)));
  const step = WIDTH / Math.max(1, heights.length - 1);
  const points = heights.map((height, i) => `${(i * step).toFixed(1)},${yOf(height).toFixed(1)}`);
  return (
    <svg className="thumbnail" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      {!finding && <line x1={0} x2={WIDTH} y1={yOf(fractionOfSwr(2))} y2={yOf(fractionOfSwr(2))} />}
      <polyline points={points.join(" ")} />
    </svg>
  );
}

// The sessions that cannot simply be opened: the unreadable and the deleted.

function UnreadableSessions({ files }: { readonly files: Listing["unreadable"] }): ReactNode {
  return files.map(({ id, code, message }) => (
    <Notice key={id} tone="warn">
      <p className="small">{message}</p>
      {isDamage(code) && <Button onClick={() => openSession(id)}>Details…</Button>}
    </Notice>
  ));
}

function DeletedSessions({ sessions }: { readonly sessions: readonly ListedSession[] }): ReactNode {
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
