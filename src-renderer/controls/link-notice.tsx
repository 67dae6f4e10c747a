import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { formatMoment } from "#shared/rf/format";
import { Notice } from "../components/notice";
import { $view } from "../state/bench";
import { $channelState, useTopic } from "../state/station";
import { Reconnect } from "./reconnect";

const $staleSince = computed($view, (view) => (view?.stale ? (view.sweep.origin.takenAt ?? "") : undefined));

/** What is wrong between the window and the analyzer, and since when the sweep has stood still. */
export function LinkNotice(): ReactNode {
  const isBroken = useStore($channelState) !== "open";
  const link = useTopic("link");
  const sweeping = useTopic("sweeping");
  const staleSince = useStore($staleSince);
  const age = staleSince ? `, from ${formatMoment(staleSince)}` : "";
  const stale = staleSince === undefined ? "" : ` The sweep on show is old${age}.`;

  if (isBroken) return <Notice tone="bad">No link to Feedpoint: trying again.{stale}</Notice>;
  if (link.state === "lost") {
    return <Notice tone="bad">{`${link.problem?.message} Sweeping resumes when it is back.${stale}`}</Notice>;
  }
  const problem = link.problem ?? (link.analyzer && sweeping.problem);
  if (problem) return <Notice tone="bad">{problem.message + stale}</Notice>;
  return (
    stale && (
      <Notice tone="warn" action={link.state === "none" && <Reconnect />}>
        {stale}
      </Notice>
    )
  );
}
