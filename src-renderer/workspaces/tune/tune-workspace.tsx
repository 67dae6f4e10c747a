import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { headlineOf } from "#shared/bench/headline";
import { Empty, Figure } from "../../components/card";
import { LiveRegion } from "../../components/live-region";
import { SweepProgress } from "../../components/steps";
import { FirstScreen } from "../../dialogs/connect/first-screen";
import { $assessment } from "../../state/assessment";
import { $throttledView, $view } from "../../state/bench";
import { $drawn } from "../../state/chart-range";
import { useTopic } from "../../state/station";
import { MatchSuggestion } from "../match/match-suggestion";
import { AntennaBar, OtherAntennaNotice } from "./antenna-dialog";
import { MarkerList } from "./marker-list";
import { ChartPane } from "./panes";
import { TrimCard } from "./trim-card";
import "./tune.css";

const $state = computed([$drawn, $view], (drawn, view) => (drawn ? (view?.stale ? "stale" : "shown") : "empty"));

/** Only the layout: each part follows the sweep by itself. */
export function TuneWorkspace(): ReactNode {
  const state = useStore($state);
  const { analyzer } = useTopic("link");
  const { mode } = useTopic("sweeping");
  if (state === "empty" && !analyzer) return <FirstScreen />;
  if (state === "empty") {
    return (
      <Empty>
        {mode === "hold" ? "Choose a band, and press Run." : "Sweeping…"} <SweepProgress />
      </Empty>
    );
  }
  return (
    <>
      <OtherAntennaNotice />
      <div className="tune" data-stale={state === "stale"}>
        <div className="tune-main">
          <Headline />
          <ChartPane name="mainChart" />
          <MarkerList />
          <ChartPane name="quantity" />
        </div>
        <div className="tune-side">
          <AntennaBar />
          <TrimCard />
          <MatchSuggestion />
          <ChartPane name="sideChart" />
        </div>
      </div>
    </>
  );
}

function Headline(): ReactNode {
  const figures = headlineOf(useStore($throttledView), useStore($assessment));
  const [swr, resonance] = figures;
  return (
    <section className="card headline" aria-label="Figures">
      {figures.map((figure) => (
        <Figure key={figure.label} {...figure} />
      ))}
      <LiveRegion text={`SWR ${swr.value}. Resonance ${resonance.value}.`} />
    </section>
  );
}
