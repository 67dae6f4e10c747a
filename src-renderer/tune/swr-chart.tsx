import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { $cursorHz } from "../charts/cursor";
import { LineChart } from "../charts/line-chart";
import { useBands, usePreferences, useView } from "../link/bench";
import { useTopic } from "../link/station";
import { useStepTraces } from "../trim/step-traces";
import { MarkerHandles } from "./marker-handles";
import { addMarker } from "./markers";
import { $drawn, $held, $range } from "./state";
import { useSteadyAxis } from "./steady-axis";
import { SwrTools } from "./swr-tools";
import { zoomTo } from "./zoom";

const $heldTrace = computed($held, (held) => held && swrTrace(held, { name: "Held", color: "purple" }));

export function SwrChart(): ReactNode {
  const [sweep, heldTrace, range] = [useStore($drawn), useStore($heldTrace), useStore($range)];
  const view = useView();
  const { swrTop } = usePreferences();
  const isOnHold = useTopic("sweeping").mode === "hold";
  const name = view && view.kind !== "live" ? view.name : view?.stale ? "Old sweep" : isOnHold ? "Last sweep" : "Live";
  const isRaw = sweep?.origin.correctedBy === "none";

  const traces = [
    sweep && swrTrace(sweep, { name: sweep.origin.simulated ? `${name} (simulated)` : name, color: "blue" }),
    view?.shack && swrTrace(view.shack, { name: "At the analyzer", color: "orange", dashed: true }),
    heldTrace,
    ...useStepTraces(),
  ].filter((trace) => trace !== undefined);
  const plot = swrPlot(traces, range, useBands(), swrTop || undefined);
  const y = useSteadyAxis(plot.y, JSON.stringify([range, swrTop]));
  const doubtful = (view?.doubtful ?? []).map(({ startHz: from, stopHz: to }) => ({
    from,
    to,
    label: "not calibrated",
    doubtful: true,
  }));

  return (
    <LineChart
      className="tune-swr"
      plot={{
        ...plot,
        y,
        title: isRaw ? "Raw readings, no SWR yet" : plot.title,
        areas: [...doubtful, ...(plot.areas ?? [])],
      }}
      cursor={$cursorHz}
      tools={TOOLS}
      onPick={addMarker}
      onZoom={zoomTo}
    >
      {HANDLES}
    </LineChart>
  );
}

// Made once, so that a new sweep does not render them again.
const TOOLS = <SwrTools />;
const HANDLES = <MarkerHandles />;
