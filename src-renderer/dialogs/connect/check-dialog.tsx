import { useStore } from "@nanostores/react";
import { Download, Stethoscope } from "lucide-react";
import { atom } from "nanostores";
import type { ReactNode } from "react";
import type { CheckedAnalyzer, PortRequest } from "#shared/api/analyzer";
import { messageOf } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { Dialog } from "../../components/dialog";
import { Badge, Notice, Refusal } from "../../components/notice";
import { saveFile } from "../../state/files";
import { $dialog, closeDialog } from "../../state/navigation";
import { $remote, request, useTopic } from "../../state/station";

/** The check that is on show. It is running while it has neither a result nor a refusal. */
export const $check = atom<{ readonly result?: CheckedAnalyzer; readonly refusal?: string } | undefined>();

async function check(port: PortRequest): Promise<void> {
  const running = {};
  $check.set(running);
  $dialog.set("analyzer");
  const ended = await request("analyzer.check", port).then(
    (result) => ({ result }),
    (error: unknown) => ({ refusal: messageOf(error) }),
  );
  if ($check.get() === running) $check.set(ended);
}

export function CheckButton({ port }: { readonly port: PortRequest }): ReactNode {
  if (useStore($remote)) return null;
  return (
    <Button icon={Stethoscope} title="Tests that Feedpoint and the analyzer work together" onClick={() => check(port)}>
      Check my analyzer
    </Button>
  );
}

const BADGES = {
  held: <Badge tone="good">Passed</Badge>,
  failed: <Badge tone="bad">Failed</Badge>,
  skipped: <Badge>Skipped</Badge>,
};

export function CheckDialog(): ReactNode {
  const { result, refusal } = useStore($check) ?? {};
  const { problem } = useTopic("link");
  const isRunning = !result && !refusal;
  const hasFailed = result?.checks.some(({ outcome }) => outcome === "failed");

  function close(): void {
    $check.set(undefined);
    closeDialog();
  }

  const actions = isRunning ? (
    <Button onClick={() => request("analyzer.disconnect").then(close)}>Stop and disconnect</Button>
  ) : (
    result && (
      <Button look="primary" icon={Download} onClick={() => saveFile("feedpoint-selftest.txt", result.report)}>
        Save the report
      </Button>
    )
  );
  return (
    <Dialog title="Check my analyzer" onClose={close} actions={actions}>
      {isRunning && <Notice>{problem?.message ?? "Trying each command. This changes nothing on the analyzer…"}</Notice>}
      <Refusal message={refusal} />
      {result && (
        <>
          <Notice tone={hasFailed ? "bad" : "good"}>
            {hasFailed ? "Something failed. Save the report, and send it with a bug report." : "Every check passed."}
          </Notice>
          <ul className="checks">
            {result.checks.map(({ name, outcome, detail }) => (
              <li key={name}>
                {BADGES[outcome]}
                <div>
                  {name}
                  <p className="muted small">{detail}</p>
                </div>
              </li>
            ))}
          </ul>
        </>
      )}
    </Dialog>
  );
}
