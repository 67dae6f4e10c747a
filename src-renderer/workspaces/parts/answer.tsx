import { useStore } from "@nanostores/react";
import { FileUp, FlaskConical, Scissors, Usb } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PART_KINDS, type Part, plotPart } from "#shared/parts/kinds";
import type { LinePlot } from "#shared/plot/plot";
import { formatLength } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import type { FrequencyRange } from "#shared/rf/sweep";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { LengthField } from "../../components/field";
import { LiveRegion } from "../../components/live-region";
import { Notice, Warnings } from "../../components/notice";
import { Hint, Prose } from "../../components/prose";
import { SweepProgress } from "../../components/steps";
import { Table } from "../../components/table";
import { CalibrateButton } from "../../controls/calibration";
import { $liveness, $throttledView, useUnits, useView } from "../../state/bench";
import { sweepRanges } from "../../state/choose-band";
import { startDemo } from "../../state/demo";
import { $dialog } from "../../state/navigation";
import { chooseAndOpen } from "../../state/open-files";
import { $partAnswer, $partContext } from "../../state/part";
import { request, useTopic } from "../../state/station";
import { perform } from "../../state/toasts";
import { useSteadyAxis } from "../tune/steady-axis";

export function AnswerCard({ part }: { readonly part: Part }): ReactNode {
  const outcome = useStore($partAnswer);
  const view = useStore($throttledView);
  const { value: answer, problem } = outcome ?? {};
  return (
    <section className="card parts-answer" aria-label="Answer">
      {!outcome && <NoSweep />}
      {problem && (
        <Notice
          tone={problem.code === "missing-value" ? undefined : "warn"}
          action={problem.code === "no-through" && <CalibrateButton />}
        >
          {problem.message}
        </Notice>
      )}
      {answer && (
        <>
          <strong>
            <Prose>{answer.sentence}</Prose>
          </strong>
          {answer.remarks.length > 0 && <Hint>{answer.remarks.join(" ")}</Hint>}
          <Warnings warnings={answer.warnings} />
          <LiveRegion text={answer.sentence} />
        </>
      )}
      {view && view.kind !== "live" && (
        <Hint>
          From the {view.kind === "file" ? "file" : "kept sweep"} “{view.name}”.
        </Hint>
      )}
      {view?.kind === "live" && part.lengthM && answer?.firstCutM && <CutForm advisedM={answer.firstCutM} />}
    </section>
  );
}

function NoSweep(): ReactNode {
  const { analyzer } = useTopic("link");
  const { mode } = useTopic("sweeping");
  if (analyzer) {
    return (
      <p>
        {mode === "hold" ? "Connect the part as in the drawing, and press Run." : "Sweeping…"} <SweepProgress />
      </p>
    );
  }
  return (
    <div className="row">
      <Button look="primary" icon={Usb} onClick={() => $dialog.set("analyzer")}>
        Connect an analyzer
      </Button>
      <Button icon={FileUp} onClick={chooseAndOpen}>
        Open a sweep file
      </Button>
      <Button icon={FlaskConical} onClick={() => startDemo()}>
        Try the demo
      </Button>
    </div>
  );
}

/** The next advice rests on the length that is left. */
function CutForm({ advisedM }: { readonly advisedM: number }): ReactNode {
  const units = useUnits();
  const [typedM, setTypedM] = useState<number>();
  const cutM = typedM ?? advisedM;
  return (
    <div className="fields">
      <LengthField
        label="I cut off"
        live
        placeholder={formatLength(advisedM, units)}
        value={typedM}
        onChange={setTypedM}
        onClear={() => setTypedM(undefined)}
      />
      <Button look="primary" icon={Scissors} onClick={() => request("part.cut", cutM).then(() => setTypedM(undefined))}>
        I have cut {formatLength(cutM, units)}
      </Button>
    </div>
  );
}

export function PartChart({ part }: { readonly part: Part }): ReactNode {
  const [view, context, answer] = [useView(), useStore($partContext), useStore($partAnswer)?.value];
  const isRaw = view?.sweep.origin.correctedBy === "none";
  const plot = view && !isRaw && attempt(() => plotPart(view.sweep, part, context, answer)).value;
  return plot && <SteadyChart part={part} plot={plot} />;
}

/** Dragging over a live chart sweeps that stretch. */
function SteadyChart({ part, plot }: { readonly part: Part; readonly plot: LinePlot }): ReactNode {
  const y = useSteadyAxis(plot.y, JSON.stringify([part.kind, part.fixture, plot.x.min, plot.x.max]));
  const isLive = ["live", "held"].includes(useStore($liveness));
  const [isNarrowed, setNarrowed] = useState(false);
  async function sweep(range: FrequencyRange | undefined): Promise<void> {
    await sweepRanges([range ?? PART_KINDS[part.kind].range(part)]);
    setNarrowed(range !== undefined);
  }
  return (
    <LineChart
      plot={{ ...plot, y }}
      cursor={$cursorHz}
      tools={isLive && isNarrowed && <Button onClick={() => sweep(undefined)}>Whole range</Button>}
      onZoom={isLive ? (startHz, stopHz) => void perform(() => sweep({ startHz, stopHz })) : undefined}
    />
  );
}

export function PartTable(): ReactNode {
  const table = useStore($partAnswer)?.value?.table;
  if (!table?.rows.length) return null;
  return (
    <Card title="Figures" className="parts-table">
      <Table label="The part's figures" {...table} />
    </Card>
  );
}
