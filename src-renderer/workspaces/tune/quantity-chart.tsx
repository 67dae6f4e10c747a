import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { frequencyAxis } from "#shared/plot/axes";
import { QUANTITIES, type QuantityName, bandAreas } from "#shared/plot/sweep-plots";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { PaneCard } from "../../charts/pane-card";
import { Button } from "../../components/button";
import { Empty } from "../../components/card";
import { $liveness, useBands } from "../../state/bench";
import { $drawn, $inSight, $range } from "../../state/chart-range";
import { request, useTopic } from "../../state/station";
import { MarkerLines } from "./marker-handles";
import { addMarker, markPins } from "./markers";
import { useSteadyAxis } from "./steady-axis";
import { zoomTo } from "./zoom";

const $hasS21 = computed($drawn, (sweep) => sweep?.s21 !== undefined);

export function QuantityChart({ name }: { readonly name: QuantityName }): ReactNode {
  return useStore($hasS21) || !QUANTITIES[name].needsS21 ? <Chart name={name} /> : <WithoutS21 name={name} />;
}

function Chart({ name }: { readonly name: QuantityName }): ReactNode {
  const [sweep, range] = [useStore($inSight), useStore($range)];
  const { title, traces: tracesOf, axis } = QUANTITIES[name];
  const traces = sweep ? tracesOf(sweep) : [];
  const y = useSteadyAxis(axis(traces), JSON.stringify([range, name]));
  const areas = bandAreas(useBands(), range);
  return (
    <LineChart
      plot={{ title, x: frequencyAxis(range), y, traces, areas, limits: y.min < 0 ? [0] : [] }}
      cursor={$cursorHz}
      pinsOfChildren={markPins}
      onPick={addMarker}
      onZoom={zoomTo}
    >
      {LINES}
    </LineChart>
  );
}

const LINES = <MarkerLines />;

function WithoutS21({ name }: { readonly name: QuantityName }): ReactNode {
  const [{ analyzer }, plan, liveness] = [useTopic("link"), useTopic("plan"), useStore($liveness)];
  const isLive = analyzer !== undefined && liveness !== "stored";

  async function measure(): Promise<void> {
    await request("plan.set", { ...plan, transmission: true });
    await request("sweep.mode", "run");
  }

  return (
    <PaneCard title={QUANTITIES[name].title}>
      <Empty>
        {isLive && !analyzer.transmission
          ? "This analyzer has no second port to measure S21 with."
          : "This sweep has no S21."}
        {isLive && analyzer.transmission && <Button onClick={measure}>Measure S21 too</Button>}
      </Empty>
    </PaneCard>
  );
}
