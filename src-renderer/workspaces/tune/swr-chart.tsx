import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { SWR_TOPS } from "#shared/plot/axes";
import type { LinePlot, Trace } from "#shared/plot/plot";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Select } from "../../components/choice";
import { changePreferences, useBands, usePreferences, useView } from "../../state/bench";
import { $drawn, $held, $range } from "../../state/chart-range";
import { useTopic } from "../../state/station";
import { MarkerLines } from "./marker-handles";
import { addMarker, markPins } from "./markers";
import { useSteadyAxis } from "./steady-axis";
import { useStepTraces } from "./trim-steps";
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
    <LineChart
      plot={plot}
      cursor={$cursorHz}
      tools={TOOLS}
      pinsOfChildren={markPins}
      onPick={addMarker}
      onZoom={zoomTo}
    >
      {LINES}
    </LineChart>
  );
}

// Made once, so that a new sweep does not render them again.
const TOOLS = <ScaleChoice />;
const LINES = <MarkerLines />;

/** The SWR of the sweep on show, over the earlier trim steps, with what puts it in doubt. */
export function useSwrPlot(traces: readonly (Trace | undefined)[]): LinePlot {
  const range = useStore($range);
  const isRaw = useStore($drawn)?.origin.correctedBy === "none";
  const { swrTop } = usePreferences();
  const all = [...traces.filter((trace) => trace !== undefined), ...useStepTraces()];
  const plot = swrPlot(all, range, useBands(), swrTop || undefined);
  const doubtful = (useView()?.doubtful ?? []).map(({ startHz: from, stopHz: to }) => ({
    from,
    to,
    label: "not calibrated",
    doubtful: true,
  }));
  return {
    ...plot,
    y: useSteadyAxis(plot.y, JSON.stringify([range, swrTop])),
    title: isRaw ? "Raw readings, no SWR yet" : plot.title,
    areas: [...doubtful, ...(plot.areas ?? [])],
  };
}

const SCALES: Record<string, string> = {
  0: "Auto scale",
  ...Object.fromEntries(SWR_TOPS.map((top) => [top, `Up to ${top}`])),
};

function ScaleChoice(): ReactNode {
  return (
    <div className="tune-extras">
      <Select
        hideLabel
        label="SWR scale"
        value={String(usePreferences().swrTop)}
        options={SCALES}
        onChange={(top) => changePreferences({ swrTop: Number(top) })}
      />
    </div>
  );
}
