import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import { frequencyAxis } from "#shared/plot/axes";
import { QUANTITIES, type QuantityName, bandAreas } from "#shared/plot/sweep-plots";
import { $cursorHz } from "../../charts/cursor";
import { LineChart } from "../../charts/line-chart";
import { Select } from "../../components/choice";
import { $preferences, changePreferences, useBands } from "../../state/bench";
import { $drawn, $inSight, $range } from "../../state/chart-range";
import { MarkerLines } from "./marker-handles";
import { addMarker } from "./markers";
import { useSteadyAxis } from "./steady-axis";
import { zoomTo } from "./zoom";

const $hasS21 = computed($drawn, (sweep) => sweep?.s21 !== undefined);

const $name = computed([$preferences, $hasS21], ({ quantity }, hasS21) =>
  quantity === "transmission" && !hasS21 ? "impedance" : quantity,
);

export function QuantityChart(): ReactNode {
  const [sweep, range, name] = [useStore($inSight), useStore($range), useStore($name)];
  const { title, traces: tracesOf, axis } = QUANTITIES[name];
  const traces = sweep ? tracesOf(sweep) : [];
  const y = useSteadyAxis(axis(traces), JSON.stringify([range, name]));
  const areas = bandAreas(useBands(), range).map((area) => ({ ...area, label: "" }));
  return (
    <LineChart
      className="tune-quantity"
      plot={{ title, x: frequencyAxis(range), y, traces, areas, limits: y.min < 0 ? [0] : [] }}
      cursor={$cursorHz}
      tools={CHOICE}
      onPick={addMarker}
      onZoom={zoomTo}
    >
      {LINES}
    </LineChart>
  );
}

function QuantityChoice(): ReactNode {
  const hasS21 = useStore($hasS21);
  const offered = Object.entries(QUANTITIES).filter(([name]) => hasS21 || name !== "transmission");
  return (
    <Select
      hideLabel
      label="Second chart"
      value={useStore($name)}
      options={Object.fromEntries(offered.map(([name, { title }]) => [name, title])) as Record<QuantityName, string>}
      onChange={(quantity) => changePreferences({ quantity })}
    />
  );
}

const CHOICE = <QuantityChoice />;
const LINES = <MarkerLines />;
