import { useStore } from "@nanostores/react";
import { type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from "react";
import { bandsFor } from "#shared/bench/plans";
import { type Band, HF } from "#shared/rf/bands";
import { formatRange } from "#shared/rf/format";
import { spanOf } from "#shared/rf/plan";
import { Button } from "../components/button";
import { Select } from "../components/choice";
import { useShortcut } from "../components/shortcuts";
import { $job, $liveness, useBands, useOfferedBands } from "../state/bench";
import { $zoom } from "../state/chart-range";
import { chooseBand, sweepRanges, toggleBand } from "../state/choose-band";
import { $dialog } from "../state/navigation";
import { useTopic } from "../state/station";
import "./band-chips.css";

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

  const [row, fitting] = useFitting(bands);
  const beyond = bands.slice(fitting);
  const chosenBeyond = beyond.find((band) => chosen.includes(band));
  return (
    <div className="row band-chips" role="group" aria-label="Band">
      <div ref={row} className="band-row">
        {bands.map((band, i) => (
          <Button
            key={band.name}
            look="chip"
            inert={i >= fitting}
            title={`${formatRange(band)}. Shift-click sweeps it together with the others.`}
            aria-pressed={chosen.includes(band)}
            onClick={({ shiftKey }) => (shiftKey ? toggleBand(band) : chooseBand(band))}
          >
            {band.name}
          </Button>
        ))}
      </div>
      {beyond.length > 0 && (
        <Select<string>
          label="More bands"
          hideLabel
          value={chosenBeyond ? keyOf(chosenBeyond) : ""}
          options={{
            ...(!chosenBeyond && { "": fitting > 0 ? "More" : "Band" }),
            ...Object.fromEntries(beyond.map((band) => [keyOf(band), band.name])),
          }}
          onChange={(key) => step(beyond.find((band) => keyOf(band) === key))}
        />
      )}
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

/** An object would put a name such as "868" before all others. */
const keyOf = ({ name }: Band): string => `band ${name}`;

/** How many of the chips stand whole on the row's one line. The others wrap out of sight. */
function useFitting(bands: readonly Band[]): [RefObject<HTMLDivElement | null>, number] {
  const row = useRef<HTMLDivElement>(null);
  const [fitting, setFitting] = useState(Infinity);
  useLayoutEffect(() => {
    const element = row.current;
    if (!element) return undefined;
    const fits = ({ offsetParent, offsetTop, offsetHeight }: HTMLElement): boolean =>
      offsetParent !== null && offsetTop < offsetHeight;
    const observer = new ResizeObserver(() => setFitting([...element.querySelectorAll("button")].filter(fits).length));
    observer.observe(element);
    return () => observer.disconnect();
  }, [bands]);
  return [row, fitting];
}
