import { useStore } from "@nanostores/react";
import { ArrowLeft } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fixtureOf } from "#shared/bench/part";
import { PART_KINDS, PART_KIND_NAMES, type Part, type PartKindName } from "#shared/parts/kinds";
import { Button } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { Hint } from "../../components/prose";
import { $liveness } from "../../state/bench";
import { useIsDemo } from "../../state/demo";
import { $dialog, $workspace } from "../../state/navigation";
import { $shownPart } from "../../state/part";
import { request, useTopic } from "../../state/station";
import { AnswerCard, PartChart, PartTable } from "./answer";
import { PartSettings } from "./settings";
import { PartSymbol, WiringDrawing } from "./wiring";
import "./parts.css";

export function PartsWorkspace(): ReactNode {
  const part = useStore($shownPart);
  const [isChoosing, setChoosing] = useState(false);
  if (!part || isChoosing) {
    return (
      <KindChooser
        onChoose={(kind) => request("part.begin", kind).then(() => setChoosing(false))}
        onCancel={part && (() => setChoosing(false))}
      />
    );
  }
  return (
    <div className="parts">
      <AnswerCard part={part} />
      <SetupCard part={part} onAnother={() => setChoosing(true)} />
      <div className="parts-results">
        <PartChart part={part} />
        <PartTable />
      </div>
    </div>
  );
}

interface KindChooserProps {
  readonly onChoose: (kind: PartKindName) => unknown;
  readonly onCancel?: () => void;
}

function KindChooser({ onChoose, onCancel }: KindChooserProps): ReactNode {
  return (
    <section className="stack part-chooser" aria-label="Kind of part">
      <h2>What have you made?</h2>
      <div className="part-kinds">
        {PART_KIND_NAMES.map((kind) => (
          <Button key={kind} onClick={() => onChoose(kind)}>
            <PartSymbol kind={kind} />
            <b>{PART_KINDS[kind].name}</b>
            <small>{PART_KINDS[kind].tells}</small>
          </Button>
        ))}
      </div>
      <div className="row">
        {onCancel ? (
          <Button onClick={onCancel}>Cancel</Button>
        ) : (
          <Hint>Your antenna&apos;s target and sweeps are kept while you measure a part.</Hint>
        )}
      </div>
    </section>
  );
}

function SetupCard({ part, onAnother }: { readonly part: Part; readonly onAnother: () => void }): ReactNode {
  const { name, wiring } = PART_KINDS[part.kind];
  return (
    <Card title={name} className="parts-setup" tools={<Button onClick={onAnother}>Another part</Button>}>
      <WiringDrawing part={part} />
      <Hint>{wiring(part)}</Hint>
      <PartSettings part={part} />
      <ThroughOffer part={part} />
    </Card>
  );
}

/** The analyzer's own calibration may have a through, so this is an offer and no warning. */
function ThroughOffer({ part }: { readonly part: Part }): ReactNode {
  const { analyzer } = useTopic("link");
  const hasThrough = useTopic("calibrationInForce")?.hasThrough;
  const isStored = useStore($liveness) === "stored";
  if (!analyzer?.transmission || hasThrough || isStored || fixtureOf(part) === "reflect") return null;
  return (
    <div className="row">
      <Button
        title="S21 is right only after a through calibration with these cables"
        onClick={() => $dialog.set("calibrate")}
      >
        Calibrate with a through
      </Button>
    </div>
  );
}

/** Stands in for the workspaces that would take a part for an antenna. */
export function PartInTheWay({ part }: { readonly part: Part }): ReactNode {
  const isDemo = useIsDemo();
  const hasAnalyzer = useTopic("link").analyzer !== undefined;
  return (
    <Empty>
      <h2>A {part.kind} is being measured</h2>
      <p>
        Your antenna&apos;s target and sweeps are kept.
        {hasAnalyzer && !isDemo && " To go on with it, connect it again, go back to it, and press Run."}
      </p>
      <div className="row">
        <Button look="primary" icon={ArrowLeft} onClick={() => request("part.end")}>
          Back to the antenna
        </Button>
        <Button onClick={() => $workspace.set("parts")}>Go on with the {part.kind}</Button>
      </div>
    </Empty>
  );
}
