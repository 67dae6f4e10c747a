import { useStore } from "@nanostores/react";
import { Pin, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { SWR_TOPS } from "#shared/plot/axes";
import { Button } from "../../components/button";
import { Select } from "../../components/choice";
import { useShortcut } from "../../components/shortcuts";
import { SweepProgress } from "../../components/sweep-progress";
import { $view, changePreferences, usePreferences } from "../../state/bench";
import { $held, $zoom } from "../../state/chart-range";
import { sweepRanges } from "../../state/choose-band";
import { useTopic } from "../../state/station";
import { zoomIn, zoomOut } from "./zoom";

const SCALES: Record<string, string> = {
  0: "Auto",
  ...Object.fromEntries(SWR_TOPS.map((top) => [top, `Up to ${top}`])),
};

const toggleHeld = (): void => $held.set($held.get() ? undefined : $view.get()?.sweep);

export function SwrTools(): ReactNode {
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
