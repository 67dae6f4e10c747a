import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { bandsFor } from "#shared/bench/plans";
import { type Band, HF } from "#shared/rf/bands";
import { formatRange } from "#shared/rf/format";
import { spanOf } from "#shared/rf/plan";
import { Button } from "../components/button";
import { useShortcut } from "../components/shortcuts";
import { $job, $liveness, useBands, useOfferedBands } from "../state/bench";
import { $zoom } from "../state/chart-range";
import { chooseBand, sweepRanges, toggleBand } from "../state/choose-band";
import { $dialog } from "../state/navigation";
import { useTopic } from "../state/station";

export function BandChips(): ReactNode {
  const plan = useTopic("plan");
  const zoom = useStore($zoom);
  const isStored = useStore($liveness) === "stored";
  const all = useBands();
  const bands = useOfferedBands();
  const chosen = bandsFor(isStored ? (zoom ? [zoom] : []) : plan.ranges, all);
  const span = spanOf(plan);
  const isHf = !isStored && plan.ranges.length === 1 && span.startHz === HF.startHz && span.stopHz === HF.stopHz;

  const step = (band: Band | undefined): unknown => band && chooseBand(band);
  useShortcut("[", () => step(bands.findLast((band) => band.stopHz < $job.get().targetHz)));
  useShortcut("]", () => step(bands.find((band) => band.startHz > $job.get().targetHz)));

  return (
    <div className="row band-chips" role="group" aria-label="Band">
      {bands.map((band) => (
        <Button
          key={band.name}
          look="chip"
          title={`${formatRange(band)}. Shift-click adds it to the run.`}
          aria-pressed={chosen.includes(band)}
          onClick={({ shiftKey }) => (shiftKey ? toggleBand(band) : chooseBand(band))}
        >
          {band.name}
        </Button>
      ))}
      <Button look="chip" title={formatRange(HF)} aria-pressed={isHf} onClick={() => sweepRanges([HF])}>
        All HF
      </Button>
      <Button
        look="chip"
        title={formatRange(span)}
        aria-pressed={!isStored && !isHf && chosen.length === 0}
        onClick={() => $dialog.set("range")}
      >
        Custom…
      </Button>
    </div>
  );
}
