import { useStore } from "@nanostores/react";
import { FlaskConical, Usb } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { DEMO_ANALYZERS } from "#shared/api/demo";
import { formatMoment } from "#shared/rf/format";
import type { Warning } from "#shared/rf/problem";
import { Button } from "../components/button";
import { Notice } from "../components/notice";
import { $view } from "../state/bench";
import { byValue } from "../state/by-value";
import { startDemo } from "../state/demo";
import { $dialog } from "../state/navigation";
import { $ports } from "../state/ports";
import { exportSession } from "../state/sessions";
import { $channelState, request, useTopic } from "../state/station";
import { CODES_MENDED_BY_CALIBRATING, CalibrateButton } from "./calibration";

const $warnings = byValue(computed($view, (view) => view?.warnings ?? []));

const isMendedByCalibrating = ({ code }: Warning): boolean => CODES_MENDED_BY_CALIBRATING.includes(code);

/**
 * Everything that stands between the operator and trusting the screen. Where the sweep on show is not in sight, its
 * warnings would be taken for the page's own; only a lack of calibration holds for whatever is measured.
 */
export function Notices({ isSweepAside = false }: { readonly isSweepAside?: boolean }): ReactNode {
  const notices = useTopic("notices");
  const warnings = useStore($warnings).filter((warning) => !isSweepAside || isMendedByCalibrating(warning));
  return (
    <div className="notices">
      <LinkNotice />
      <SavingNotice />
      {notices.map(({ code, message }) => (
        <Notice key={code} tone="bad" onDismiss={() => request("notice.dismiss", code)}>
          {message}
        </Notice>
      ))}
      {warnings.map((warning, i) => (
        <Notice key={i} tone="warn" action={isMendedByCalibrating(warning) && <CalibrateButton />}>
          {warning.message}
        </Notice>
      ))}
    </div>
  );
}

const $staleSince = computed($view, (view) => (view?.stale ? (view.sweep.origin.takenAt ?? "") : undefined));

/** What is wrong between the window and the analyzer, and since when the sweep has stood still. */
function LinkNotice(): ReactNode {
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
  // The port chooser tells how connecting goes.
  if (link.state === "connecting") return stale && <Notice tone="warn">{stale}</Notice>;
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

/** The simulated analyzer that took the sweep on show. */
const $demoModel = computed($view, (view) => {
  const origin = view?.sweep.origin;
  return origin?.simulated
    ? Object.entries(DEMO_ANALYZERS).find(([, name]) => name.includes(origin.name))?.[0]
    : undefined;
});

/** The ways on from an old sweep: an analyzer that is plugged in, the demo that took it, or any other. */
function Reconnect(): ReactNode {
  const ports = useStore($ports).filter((port) => port.likelyAnalyzer);
  const demoModel = useStore($demoModel);
  return (
    <>
      {ports.map(({ path, model, description }) => (
        <Button key={path} look="primary" icon={Usb} onClick={() => request("analyzer.connect", { path, model })}>
          Connect {description} on {path}
        </Button>
      ))}
      {demoModel && (
        <Button look={ports.length > 0 ? "plain" : "primary"} icon={FlaskConical} onClick={() => startDemo(demoModel)}>
          Resume the demo
        </Button>
      )}
      <Button onClick={() => $dialog.set("analyzer")}>Choose an analyzer</Button>
    </>
  );
}

/** Faults of the one file, which waiting will not mend but another file will. */
const OF_THE_FILE = ["damaged", "wrong-format", "newer-version", "not-found", "session-full"];

/** Stands above every workspace for as long as something is not on the disk. */
function SavingNotice(): ReactNode {
  const saving = useTopic("saving");
  if (saving.state !== "failed") return null;
  const { id, name, problem } = saving;
  const action = OF_THE_FILE.includes(problem.code) ? (
    <Button onClick={() => request("session.rescue", { id })}>Save as a new session</Button>
  ) : (
    <Button onClick={() => exportSession({ id, name })}>Save a copy elsewhere</Button>
  );
  return (
    <Notice tone="bad" action={action}>
      <b>“{name}” is not saved.</b> {problem.message} Your work is held, and Feedpoint keeps trying.
    </Notice>
  );
}
