import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import { type ReactNode, useState } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { Problem, messageOf } from "#shared/problem";
import type { SweepPlan } from "#shared/rf/plan";
import { Button } from "../components/button";
import { Notice } from "../components/notice";
import { SweepProgress } from "../components/sweep-progress";
import { $view } from "../link/bench";
import { chooseFiles } from "../link/files";
import { request, useTopic } from "../link/station";

interface SweepSourcesProps {
  readonly plan: () => Promise<SweepPlan>;
  /** May throw a Problem, which then stays in sight under the buttons. */
  readonly onSweep: (taken: CableSweep) => void;
}

const $hasView = computed($view, (view) => view !== undefined);

/** The three ways to a cable's sweep: the analyzer, a file, and the sweep on show. */
export function SweepSources({ plan, onSweep }: SweepSourcesProps): ReactNode {
  const isConnected = useTopic("link").state === "connected";
  const hasView = useStore($hasView);
  const [refusal, setRefusal] = useState<string>();

  const takeFrom =
    (source: () => Promise<CableSweep | undefined> | CableSweep | undefined) => async (): Promise<void> => {
      setRefusal(undefined);
      try {
        const taken = await source();
        if (taken?.sweep.origin.correctedBy === "none")
          throw new Problem("uncalibrated", "These readings are raw. Calibrate first, over a wide range.");
        if (taken) onSweep(taken);
      } catch (error) {
        setRefusal(messageOf(error));
      }
    };
  const fromAnalyzer = async (): Promise<CableSweep> => request("cable.sweep", await plan());

  return (
    <>
      <div className="row">
        <Button look="primary" disabled={!isConnected} onClick={takeFrom(fromAnalyzer)}>
          Sweep
        </Button>
        <Button onClick={takeFrom(fromFile)}>File…</Button>
        <Button disabled={!hasView} onClick={takeFrom(fromView)}>
          Sweep on show
        </Button>
      </div>
      <SweepProgress />
      {refusal && <Notice tone="bad">{refusal}</Notice>}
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
