import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import { type ReactNode, useState } from "react";
import { headlineOf } from "#shared/bench/headline";
import { TargetField } from "../../components/bench-fields";
import { Button } from "../../components/button";
import { Empty, Figure } from "../../components/card";
import { LiveRegion } from "../../components/live-region";
import { SweepProgress } from "../../components/steps";
import { FirstScreen } from "../../dialogs/connect/first-screen";
import { $assessment } from "../../state/assessment";
import { $job, $throttledView, $view } from "../../state/bench";
import { $drawn } from "../../state/chart-range";
import { useTopic } from "../../state/station";
import { MatchSuggestion } from "../match/match-suggestion";
import { AntennaBar, OtherAntennaNotice } from "./antenna-dialog";
import { WantedBandsCard } from "./bands-card";
import { MarkerList } from "./marker-list";
import { QuantityChart } from "./quantity-chart";
import { SweepSmithChart } from "./sweep-smith-chart";
import { SwrChart } from "./swr-chart";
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
        <Headline />
        <div className="tune-advice stack">
          <AntennaBar />
          <TrimCard />
          <MatchSuggestion />
        </div>
        <SwrChart />
        <SweepSmithChart />
        <LowerRow />
      </div>
    </>
  );
}

const $hasSeveralBands = computed($job, ({ trim }) => (trim.bands?.length ?? 0) > 1);

/** With several bands their table takes the place of the second chart and the markers, until those are asked for. */
function LowerRow(): ReactNode {
  const hasSeveralBands = useStore($hasSeveralBands);
  const [wantsChart, setWantsChart] = useState(false);
  if (hasSeveralBands && !wantsChart) {
    return (
      <WantedBandsCard
        tools={
          <Button look="quiet" onClick={() => setWantsChart(true)}>
            Chart and markers
          </Button>
        }
      />
    );
  }
  return (
    <>
      <QuantityChart />
      <MarkerList
        tools={
          hasSeveralBands && (
            <Button look="quiet" onClick={() => setWantsChart(false)}>
              Bands
            </Button>
          )
        }
      />
    </>
  );
}

function Headline(): ReactNode {
  const figures = headlineOf(useStore($throttledView), useStore($assessment));
  const [swr, resonance] = figures;
  return (
    <section className="card headline" aria-label="Figures">
      {TARGET}
      {figures.map((figure) => (
        <Figure key={figure.label} {...figure} />
      ))}
      <LiveRegion text={`SWR ${swr.value}. Resonance ${resonance.value}.`} />
    </section>
  );
}

// Made once, so that new figures do not render it again.
const TARGET = <TargetField />;
