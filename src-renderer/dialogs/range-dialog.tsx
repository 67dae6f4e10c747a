import { type ReactNode, useState } from "react";
import { bandsFor, clipped, rangesFor } from "#shared/plan-choices";
import { messageOf } from "#shared/problem";
import { type Band, bandsWithin } from "#shared/rf/bands";
import { formatSi } from "#shared/rf/format";
import { MOST_AVERAGES, MOST_POINTS, type SweepPlan, spanOf } from "#shared/rf/plan";
import { closeDialog } from "../app/navigation";
import { Button } from "../components/button";
import { Select, Switch } from "../components/choice";
import { Dialog } from "../components/dialog";
import { FrequencyField, NumberField } from "../components/field";
import { Notice } from "../components/notice";
import { useBands } from "../link/bench";
import { request, useTopic } from "../link/station";

/** The whole plan is sent at once, so that a new start may pass the old stop on its way. */
export function RangeDialog(): ReactNode {
  const { analyzer } = useTopic("link");
  const [plan, setPlan] = useState(useTopic("plan"));
  const [refusal, setRefusal] = useState<string>();
  const bands = useBands();
  const span = spanOf(plan);
  const chosen = bandsFor(plan.ranges, bands);
  const bandwidths = analyzer?.bandwidthsHz ?? [];
  const change = (fields: Partial<SweepPlan>): void => setPlan((before) => ({ ...before, ...fields }));

  function toggle(band: Band): void {
    const ranges = rangesFor(bands.filter((other) => chosen.includes(other) !== (other === band)));
    if (ranges.length > 0) change({ ranges: clipped(ranges, analyzer?.range) });
  }

  async function sweep(): Promise<void> {
    if (document.querySelector("dialog [aria-invalid=true]")) return;
    try {
      await request("plan.set", plan);
      if (analyzer) await request("sweep.mode", "run");
      closeDialog();
    } catch (error) {
      setRefusal(messageOf(error));
    }
  }

  const action = (
    <Button look="primary" onClick={sweep}>
      Sweep
    </Button>
  );
  return (
    <Dialog title="What to sweep" onClose={closeDialog} actions={action}>
      <div className="fields">
        <FrequencyField
          label="Start"
          value={span.startHz}
          onChange={(startHz) => change({ ranges: [{ ...span, startHz }] })}
        />
        <FrequencyField
          label="Stop"
          value={span.stopHz}
          onChange={(stopHz) => change({ ranges: [{ ...span, stopHz }] })}
        />
        <NumberField
          label="Points"
          min={2}
          max={MOST_POINTS}
          value={plan.points}
          onChange={(points) => change({ points })}
        />
        <NumberField
          label="Average"
          min={1}
          max={MOST_AVERAGES}
          value={plan.averages}
          onChange={(averages) => change({ averages })}
        />
      </div>
      <h3>Or several bands in one run</h3>
      <div className="row" role="group" aria-label="Bands">
        {(analyzer ? bandsWithin(bands, analyzer.range) : bands).map((band) => (
          <Button key={band.name} look="chip" aria-pressed={chosen.includes(band)} onClick={() => toggle(band)}>
            {band.name}
          </Button>
        ))}
      </div>
      <div className="fields">
        {bandwidths.length > 0 && (
          <Select
            label="Measuring bandwidth"
            value={String(plan.bandwidthHz ?? "own")}
            options={
              {
                own: "As set on the analyzer",
                ...Object.fromEntries(bandwidths.map((hz) => [hz, formatSi(hz, "Hz")])),
              } as Record<string, string>
            }
            onChange={(value) => change({ bandwidthHz: value === "own" ? undefined : Number(value) })}
          />
        )}
        {analyzer?.transmission && (
          <Switch
            label="Measure S21 too"
            checked={plan.transmission}
            onChange={(transmission) => change({ transmission })}
          />
        )}
      </div>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
    </Dialog>
  );
}
