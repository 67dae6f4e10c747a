import type { ReactNode } from "react";
import type { StandardName } from "#shared/calibration/make";
import { Prose } from "../../components/prose";
import { DemoHands } from "../../controls/demo-hands";
import { DemoScene } from "../../controls/demo-scene";
import type { Draft } from "../../state/calibration-draft";
import { StandardDrawing } from "./standard-drawing";

interface TaskProps {
  readonly standard: StandardName;
  readonly draft: Draft;
  readonly task: string;
  readonly hint: string;
}

/** What to connect, drawn and in words. */
export function Task({ standard, draft, task, hint }: TaskProps): ReactNode {
  return (
    <div className="calibration-step">
      <StandardDrawing standard={standard} hasSecondPort={draft.analyzer.transmission} />
      <div className="stack">
        <h3 aria-live="polite">{task}</h3>
        <p className="muted">
          <Prose>{hint}</Prose>
        </p>
        <DemoScene parts={["cable", "end"]} />
        <DemoHands scene={{ end: standard === "isolation" ? "load" : standard }} />
      </div>
    </div>
  );
}
