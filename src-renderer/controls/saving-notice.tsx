import type { ReactNode } from "react";
import { Button } from "../components/button";
import { Notice } from "../components/notice";
import { exportSession } from "../state/sessions";
import { request, useTopic } from "../state/station";

/** Faults of the one file, which waiting will not mend but another file will. */
const OF_THE_FILE = ["damaged", "wrong-format", "newer-version", "not-found", "session-full"];

/** Stands above every workspace for as long as something is not on the disk. */
export function SavingNotice(): ReactNode {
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
