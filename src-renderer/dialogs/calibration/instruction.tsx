import type { ReactNode } from "react";
import type { StandardName } from "#shared/calibration/make";
import { Hookup, Standard } from "../../components/hookup";
import { Prose } from "../../components/prose";
import { DemoConnectButton, DemoScene } from "../../controls/demo";
import type { Draft } from "../../state/calibration-draft";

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

const PORT_Y = [50, 110];

const DESCRIPTIONS: Record<StandardName, string> = {
  short: "The short on port 1",
  open: "The open on port 1",
  load: "The 50 Ω load on port 1",
  isolation: "A 50 Ω load on each port",
  through: "A cable from port 1 to port 2",
};

interface DrawingProps {
  readonly standard: StandardName;
  readonly hasSecondPort: boolean;
}

function StandardDrawing({ standard, hasSecondPort }: DrawingProps): ReactNode {
  const ports = hasSecondPort ? PORT_Y : [80];
  return (
    <Hookup description={DESCRIPTIONS[standard]} viewBox="0 0 280 160" portsY={ports}>
      {standard === "through" && <path className="cable" d="M166 50h50a30 30 0 0 1 0 60h-50" />}
      {standard === "through" &&
        ports.map((y) => <rect key={y} className="plug" x="154" y={y - 13} width="22" height="26" rx="3" />)}
      {standard === "isolation" && ports.map((y) => <Standard key={y} kind="load" x={190} y={y} />)}
      {standard !== "through" && standard !== "isolation" && <Standard kind={standard} x={190} y={ports[0]} />}
    </Hookup>
  );
}
