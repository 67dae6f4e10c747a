import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { Warning } from "#shared/problem";
import { formatMoment } from "#shared/rf/format";
import { CODES_MENDED_BY_CALIBRATING, CalibrateButton } from "../calibration/calibrate-button";
import { Button } from "../components/button";
import { Notice } from "../components/notice";
import { $view } from "../link/bench";
import { $channelState, request, useTopic } from "../link/station";
import { SavingNotice } from "../sessions/saving-notice";
import { $dialog } from "./navigation";

// Strings, so that the next sweep with the same warnings renders nothing.
const $warningsJson = computed($view, (view) => JSON.stringify(view?.warnings ?? []));
const $staleSince = computed($view, (view) => (view?.stale ? (view.sweep.origin.takenAt ?? "") : undefined));

/** Everything that stands between the operator and trusting the screen. */
export function Notices(): ReactNode {
  const notices = useTopic("notices");
  const warnings = JSON.parse(useStore($warningsJson)) as Warning[];
  return (
    <div className="notices">
      <LinkNotice />
      <SavingNotice />
      {notices.map(({ code, message }) => (
        <Notice key={code} tone="bad" onDismiss={() => request("notice.dismiss", code)}>
          {message}
        </Notice>
      ))}
      {warnings.map(({ code, message }, i) => (
        <Notice key={i} tone="warn" action={CODES_MENDED_BY_CALIBRATING.includes(code) && <CalibrateButton />}>
          {message}
        </Notice>
      ))}
    </div>
  );
}

function LinkNotice(): ReactNode {
  const isBroken = useStore($channelState) !== "open";
  const link = useTopic("link");
  const sweeping = useTopic("sweeping");
  const staleSince = useStore($staleSince);
  const age = staleSince ? `, from ${formatMoment(staleSince)}` : "";
  const stale = staleSince === undefined ? "" : ` The sweep on show is old${age}.`;
  const connect = <Button onClick={() => $dialog.set("analyzer")}>Choose an analyzer</Button>;

  if (isBroken) return <Notice tone="bad">No link to Feedpoint: trying again.{stale}</Notice>;
  if (link.state === "lost") {
    return <Notice tone="bad">{`${link.problem?.message} Sweeping resumes when it is back.${stale}`}</Notice>;
  }
  const problem = link.problem ?? (link.analyzer && sweeping.problem);
  if (problem) return <Notice tone="bad">{problem.message + stale}</Notice>;
  return (
    stale && (
      <Notice tone="warn" action={link.state === "none" && connect}>
        {stale}
      </Notice>
    )
  );
}
