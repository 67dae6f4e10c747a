import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import type { CableSweep } from "#shared/api/feedline";
import type { SweepPlan } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { Button } from "../../components/button";
import { takeLostFocus } from "../../components/focus";
import { Hookup, Standard } from "../../components/hookup";
import { Refusal, useRefusal } from "../../components/notice";
import { SweepProgress } from "../../components/steps";
import { DemoConnectButton } from "../../controls/demo";
import { $hasSweep, $view } from "../../state/bench";
import { chooseFiles } from "../../state/files";
import { request, useTopic } from "../../state/station";
import type { CableEnd } from "./state";

interface SweepSourcesProps {
  /** What is to be on the far end. */
  readonly end: CableEnd;
  readonly plan: () => Promise<SweepPlan>;
  /** May throw a Problem, which then stays in sight under the buttons. */
  readonly onSweep: (taken: CableSweep) => Promise<void> | void;
}

/** The three ways to a cable's sweep: the analyzer, a file, and the sweep on show. */
export function SweepSources({ end, plan, onSweep }: SweepSourcesProps): ReactNode {
  const isConnected = useTopic("link").state === "connected";
  const hasSweep = useStore($hasSweep);
  const { cable } = useTopic("demo").scene;
  const [refusal, tryTo] = useRefusal();

  const takeFrom = (source: () => Promise<CableSweep | undefined> | CableSweep | undefined): Promise<void> =>
    tryTo(async () => {
      const taken = await source();
      if (taken?.sweep.origin.correctedBy === "none") {
        throw new Problem("uncalibrated", "These readings are raw. Calibrate first, over a wide range.");
      }
      if (taken) await onSweep(taken);
    });
  const fromAnalyzer = async (): Promise<CableSweep> => request("cable.sweep", await plan());

  return (
    <>
      <DemoConnectButton scene={{ cable: cable === "none" ? "good" : cable, end }} />
      <div className="row">
        <Button look="primary" ref={takeLostFocus} disabled={!isConnected} onClick={() => takeFrom(fromAnalyzer)}>
          Sweep
        </Button>
        <Button onClick={() => takeFrom(fromFile)}>File…</Button>
        <Button
          title="Use the sweep that the other workspaces show"
          disabled={!hasSweep}
          onClick={() => takeFrom(fromView)}
        >
          Shown sweep
        </Button>
      </div>
      <SweepProgress />
      <Refusal message={refusal} />
    </>
  );
}

async function fromFile(): Promise<CableSweep | undefined> {
  const [file] = await chooseFiles();
  return file && request("cable.readSweep", file);
}

/** As the analyzer saw it: a cable is not measured through itself. */
function fromView(): CableSweep | undefined {
  const view = $view.get();
  return view && { sweep: view.shack ?? view.sweep, warnings: [] };
}

const FAR_ENDS = { open: "open", short: "shorted", load: "in a 50 Ω load" };

export function CableDrawing({ end }: { readonly end: CableEnd }): ReactNode {
  return (
    <Hookup
      description={`The cable on the analyzer, its far end ${FAR_ENDS[end]}`}
      viewBox="0 12 470 136"
      portsY={[80]}
    >
      <path className="cable" d="M166 80h44c39 0 39-36 18-36s-21 36 18 36h21c39 0 39-36 18-36s-21 36 18 36h30" />
      <rect className="plug" x="154" y="67" width="22" height="26" rx="3" />
      <rect className="plug" x="330" y="69" width="22" height="22" rx="3" />
      <Standard kind={end} x={382} y={80} />
    </Hookup>
  );
}
