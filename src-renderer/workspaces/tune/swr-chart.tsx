import { useStore } from "@nanostores/react";
import { Pin, ZoomIn, ZoomOut } from "lucide-react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { SWR_TOPS } from "#shared/plot/axes";
import type { LinePlot, Trace } from "#shared/plot/plot";
import { swrPlot, swrTrace } from "#shared/plot/sweep-plots";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { useShortcut } from "../../components/shortcuts";
import { SweepProgress } from "../../components/steps";
import { $view, changePreferences, useBands, usePreferences, useView } from "../../state/bench";
import { $drawn, $held, $range, $zoom } from "../../state/chart-range";
import { sweepRanges } from "../../state/choose-band";
import { useTopic } from "../../state/station";
import { MarkerHandles } from "./marker-handles";
import { addMarker } from "./markers";
import { useSteadyAxis } from "./steady-axis";
import { useStepTraces } from "./trim-steps";
import { zoomIn, zoomOut, zoomTo } from "./zoom";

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
  0: "Auto",
  ...Object.fromEntries(SWR_TOPS.map((top) => [top, `Up to ${top}`])),
};

const toggleHeld = (): void => $held.set($held.get() ? undefined : $view.get()?.sweep);

function SwrTools(): ReactNode {
  const zoom = useStore($zoom);
  const isHeld = useStore($held) !== undefined;
  const { analyzer } = useTopic("link");
  const { swrTop } = usePreferences();
  useShortcut("h", toggleHeld);
  useShortcut("z", zoomIn);
  useShortcut("x", zoomOut);
  return (
    <>
      <SweepProgress />
      {zoom && analyzer && <Button onClick={() => sweepRanges([zoom])}>Sweep this range</Button>}
      {zoom && <Button look="quiet" icon={ZoomOut} label="Zoom out" onClick={zoomOut} />}
      <Button look="quiet" icon={ZoomIn} label="Zoom in" onClick={zoomIn} />
      <Button look="quiet" icon={Pin} label="Keep this trace in sight" aria-pressed={isHeld} onClick={toggleHeld} />
      <Select
        hideLabel
        label="SWR scale"
        value={String(swrTop)}
        options={SCALES}
        onChange={(top) => changePreferences({ swrTop: Number(top) })}
      />
    </>
  );
}
