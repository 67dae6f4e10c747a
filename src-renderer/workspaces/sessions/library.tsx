import { useStore } from "@nanostores/react";
import { FileUp, Plus } from "lucide-react";
import { type ReactNode, memo, useState } from "react";
import { formatCount, formatMoment } from "#shared/rf/format";
import { describeBest } from "#shared/session/describe";
import { type ListedSession, ORDERS, search } from "#shared/session/listing";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Select } from "../../components/choice";
import { Refusal } from "../../components/notice";
import { TextBox } from "../../components/text-box";
import { $library } from "../../state/session-library";
import { chooseAndImport, openSession } from "../../state/sessions";
import { request, useTopic } from "../../state/station";
import { useFirstFew } from "./more";
import { DeletedSessions, UnreadableSessions } from "./set-aside";
import { Thumbnail } from "./thumbnail";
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
  const [query, setQuery] = useState("");
  const [order, setOrder] = useState<keyof typeof ORDERS>("changed");
  const found = search(contents?.sessions ?? [], query).sort(ORDERS[order]);
  const [shown, more] = useFirstFew(found);
  const tools = (
    <>
      <Button icon={FileUp} title="Session files, or sweep files for the open session" onClick={chooseAndImport}>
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
          <p className="muted">{contents.sessions.length > 0 ? "No session has those words." : "No sessions yet."}</p>
        )}
        <UnreadableSessions files={contents?.unreadable ?? []} />
        <DeletedSessions sessions={contents?.deleted ?? []} />
      </div>
    </Card>
  );
}

const Entry = memo(function Entry({ session, isOpen }: { session: ListedSession; isOpen: boolean }): ReactNode {
  const { id, name, sweepCount, changedAt, preview } = session;
  return (
    <li>
      <Button look="quiet" className="library-entry" aria-current={isOpen || undefined} onClick={() => openSession(id)}>
        <Thumbnail preview={preview} />
        <span>
          <b title={name}>{name}</b>
          {preview && <small>{describeBest(preview) + (preview.simulated ? ", demo" : "")}</small>}
          <small>
            {formatCount(sweepCount, "sweep")}, {formatMoment(changedAt)}
          </small>
        </span>
      </Button>
    </li>
  );
});
