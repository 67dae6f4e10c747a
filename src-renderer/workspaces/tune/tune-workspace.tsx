import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { Empty } from "../../components/card";
import { SweepProgress } from "../../components/sweep-progress";
import { FirstScreen } from "../../dialogs/connect/first-screen";
import { $view } from "../../state/bench";
import { $drawn } from "../../state/chart-range";
import { useTopic } from "../../state/station";
import { MatchSuggestion } from "../match/match-suggestion";
import { Headline } from "./headline";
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
    <div className="tune" data-stale={state === "stale"}>
      <Headline />
      <div className="tune-advice stack">
        <TrimCard />
        <MatchSuggestion />
      </div>
      <SwrChart />
      <SweepSmithChart />
      <QuantityChart />
      <MarkerList />
    </div>
  );
}
