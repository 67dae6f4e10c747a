import type { ReactNode } from "react";
import type { StandardName } from "#shared/calibration/make";
import { Prose } from "../../components/prose";
import { DemoConnectButton } from "../../controls/demo-hands";
import { DemoScene } from "../../controls/demo-scene";
import type { Draft } from "../../state/calibration-draft";
import { StandardDrawing } from "./standard-drawing";

interface InstructionProps {
  readonly standard: StandardName;
  readonly draft: Draft;
  readonly task: string;
  readonly hint: string;
}

/** What to connect, drawn and in words. */
export function Instruction({ standard, draft, task, hint }: InstructionProps): ReactNode {
  return (
    <div className="calibration-step">
      <StandardDrawing standard={standard} hasSecondPort={draft.analyzer.transmission} />
      <div className="stack">
        <h3 aria-live="polite">{task}</h3>
        <p className="muted">
          <Prose>{hint}</Prose>
        </p>
        <DemoScene parts={["cable", "end"]} />
        <DemoConnectButton scene={{ end: standard === "isolation" ? "load" : standard }} />
      </div>
    </div>
  );
}
