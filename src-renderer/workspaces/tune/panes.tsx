import { useStore } from "@nanostores/react";
import { ArrowDownToDot, MapPinPlus, Pin, Sigma, ZoomIn, ZoomOut } from "lucide-react";
import { atom, computed } from "nanostores";
import { type ReactNode, useState } from "react";
import type { ChartName } from "#shared/bench/preferences";
import { QUANTITIES } from "#shared/plot/sweep-plots";
import { type Pane, PaneContext } from "../../charts/pane-card";
import { Button } from "../../components/button";
import { useShortcut } from "../../components/shortcuts";
import { SweepProgress } from "../../components/steps";
import { $job, $preferences, $view, changePreferences } from "../../state/bench";
import { $fullRange, $held, $logarithmic, $range, $zoom } from "../../state/chart-range";
import { sweepRanges } from "../../state/choose-band";
import { useTopic } from "../../state/station";
import { WantedBandsCard } from "./bands-card";
import { AllFigures } from "./marker-list";
import { addMarker, goToDip } from "./markers";
import { QuantityChart } from "./quantity-chart";
import { SweepSmithChart } from "./sweep-smith-chart";
import { SwrChart } from "./swr-chart";
import { zoomIn, zoomOut } from "./zoom";

// Tune's three places for a chart. Each has the name of the preference that holds its choice.

const PANE_NAMES = ["mainChart", "sideChart", "quantity"] as const;
type PaneName = (typeof PANE_NAMES)[number];

type Content = ChartName | "bands";

const TITLES: Record<string, string> = {
  swr: "SWR",
  smith: "Smith chart",
  ...Object.fromEntries(Object.entries(QUANTITIES).map(([name, { title }]) => [name, title])),
};

const $charts = computed($preferences, ({ mainChart = "swr", sideChart = "smith", quantity }) => ({
  mainChart,
  sideChart,
  quantity,
}));

const $hasSeveralBands = computed($job, ({ trim }) => (trim.bands?.length ?? 0) > 1);

/** With several bands wanted, their table is at the side until a chart is chosen there. */
const $prefersBands = atom(true);

const $contents = computed(
  [$charts, $hasSeveralBands, $prefersBands],
  (charts, hasSeveral, prefersBands): Record<PaneName, Content> =>
    hasSeveral && prefersBands ? { ...charts, sideChart: "bands" } : charts,
);

/** A chart that another pane has changes places with this one's, so that none shows twice. */
function choose(pane: PaneName, content: Content): void {
  if (pane === "sideChart") $prefersBands.set(content === "bands" || !$hasSeveralBands.get());
  if (content === "bands") return;
  const charts = $charts.get();
  const other = PANE_NAMES.find((name) => charts[name] === content) ?? pane;
  changePreferences({ [other]: charts[pane], [pane]: content });
}

export function ChartPane({ name }: { readonly name: PaneName }): ReactNode {
  const content = useStore($contents)[name];
  return (
    <div className="tune-pane" data-pane={name}>
      <PaneContext value={PANES[name]}>{chartOf(content)}</PaneContext>
    </div>
  );
}

function chartOf(content: Content): ReactNode {
  if (content === "swr") return <SwrChart />;
  if (content === "smith") return <SweepSmithChart />;
  return content === "bands" ? <WantedBandsCard /> : <QuantityChart name={content} />;
}

/** The pane that was last swapped by its own list, which is made anew with the chart and must get the focus back. */
let swapped: PaneName | undefined;

function Choice({ name, label }: { readonly name: PaneName; readonly label: string }): ReactNode {
  const hasBands = useStore($hasSeveralBands) && name === "sideChart";
  return (
    <select
      ref={(list) => {
        if (list && swapped === name) list.focus();
      }}
      aria-label={label}
      title="Show another chart here"
      value={useStore($contents)[name]}
      onChange={({ target }) => {
        swapped = name;
        setTimeout(() => (swapped = undefined));
        choose(name, target.value as Content);
      }}
    >
      {Object.entries({ ...(hasBands && { bands: "Bands" }), ...TITLES }).map(([content, title]) => (
        <option key={content} value={content}>
          {title}
        </option>
      ))}
    </select>
  );
}

const PANES: Record<PaneName, Pane> = {
  mainChart: { id: "main", choice: <Choice name="mainChart" label="Main chart" />, tools: <SharedTools /> },
  sideChart: { id: "side", choice: <Choice name="sideChart" label="Side chart" /> },
  quantity: { id: "lower", choice: <Choice name="quantity" label="Lower chart" /> },
};

const toggleHeld = (): void => $held.set($held.get() ? undefined : $view.get()?.sweep);

/** The zoom, the held trace and the markers, which all the charts share. */
function SharedTools(): ReactNode {
  const zoom = useStore($zoom);
  const isHeld = useStore($held) !== undefined;
  const { analyzer } = useTopic("link");
  const [showsAll, setShowsAll] = useState(false);
  useShortcut("h", toggleHeld);
  useShortcut("z", zoomIn);
  useShortcut("x", zoomOut);
  useShortcut("m", () => addMarker());
  useShortcut("d", () => goToDip());
  return (
    <>
      <SweepProgress />
      {zoom && analyzer && <Button onClick={() => sweepRanges([zoom])}>Sweep this range</Button>}
      {zoom && <Button look="quiet" icon={ZoomOut} label="Zoom out" onClick={zoomOut} />}
      <Button look="quiet" icon={ZoomIn} label="Zoom in" onClick={zoomIn} />
      <div className="row tune-extras">
        <LogSwitch />
        <Button look="quiet" icon={Pin} label="Keep this trace in sight" aria-pressed={isHeld} onClick={toggleHeld} />
        <Button look="quiet" icon={MapPinPlus} label="Add a marker" onClick={() => addMarker()} />
        <Button look="quiet" icon={ArrowDownToDot} label="Put a marker on the dip" onClick={() => goToDip()} />
        <Button
          look="quiet"
          icon={Sigma}
          label="All figures at the target and the markers"
          onClick={() => setShowsAll(true)}
        />
      </div>
      {showsAll && <AllFigures onClose={() => setShowsAll(false)} />}
    </>
  );
}

/** Within an octave the two axes look alike. */
function LogSwitch(): ReactNode {
  const [{ startHz, stopHz }, { logarithmic = false }] = [useStore($fullRange), useStore($range)];
  if (startHz <= 0 || stopHz < 2 * startHz) return null;
  return (
    <Button
      look="quiet"
      title="Logarithmic frequency axis"
      aria-pressed={logarithmic}
      onClick={() => $logarithmic.set(!logarithmic)}
    >
      Log
    </Button>
  );
}
