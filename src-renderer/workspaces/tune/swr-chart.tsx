import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { swrTrace } from "#shared/plot/sweep-plots";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { useView } from "../../state/bench";
import { $drawn, $held } from "../../state/chart-range";
import { useTopic } from "../../state/station";
import { MarkerHandles } from "./marker-handles";
import { addMarker } from "./markers";
import { useSwrPlot } from "./swr-plot";
import { SwrTools } from "./swr-tools";
import { zoomTo } from "./zoom";

const $heldTrace = computed($held, (held) => held && swrTrace(held, { name: "Held", color: "purple" }));

export function SwrChart(): ReactNode {
  const [sweep, heldTrace] = [useStore($drawn), useStore($heldTrace)];
  const view = useView();
  const isOnHold = useTopic("sweeping").mode === "hold";
  const name = view && view.kind !== "live" ? view.name : view?.stale ? "Old sweep" : isOnHold ? "Last sweep" : "Live";
  const plot = useSwrPlot([
    sweep && swrTrace(sweep, { name: sweep.origin.simulated ? `${name} (simulated)` : name, color: "blue" }),
    view?.shack && swrTrace(view.shack, { name: "At the analyzer", color: "orange", dashed: true }),
    heldTrace,
  ]);
  return (
    <LineChart className="tune-swr" plot={plot} cursor={$cursorHz} tools={TOOLS} onPick={addMarker} onZoom={zoomTo}>
      {HANDLES}
    </LineChart>
  );
}

// Made once, so that a new sweep does not render them again.
const TOOLS = <SwrTools />;
const HANDLES = <MarkerHandles />;
