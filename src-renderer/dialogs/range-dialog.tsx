import { type ReactNode, useState } from "react";
import { bandsFor, clipped, withRanges } from "#shared/bench/plans";
import { type Band, bandsWithin } from "#shared/rf/bands";
import { formatSi } from "#shared/rf/format";
import { MOST_AVERAGES, type SweepPlan, mostPointsOf } from "#shared/rf/plan";
import { CentreFields, EdgeFields, PointsField } from "../components/bench-fields";
import { Button } from "../components/button";
import { Select, Switch } from "../components/choice";
import { Dialog } from "../components/dialog";
import { NumberField } from "../components/field";
import { focusRefusedField } from "../components/focus";
import { Refusal, useRefusal } from "../components/notice";
import { useBands } from "../state/bench";
import { withBandToggled } from "../state/choose-band";
import { closeDialog } from "../state/navigation";
import { request, useTopic } from "../state/station";

/** The whole plan is sent at once, so that a new start may pass the old stop on its way. */
export function RangeDialog(): ReactNode {
  const { analyzer } = useTopic("link");
  const [plan, setPlan] = useState(useTopic("plan"));
  const [refusal, tryTo] = useRefusal();
  const bands = useBands();
  const chosen = bandsFor(plan.ranges, bands);
  const bandwidths = analyzer?.bandwidthsHz ?? [];
  const change = (fields: Partial<SweepPlan>): void => setPlan((before) => ({ ...before, ...fields }));

  const toggle = (band: Band): void =>
    setPlan(withRanges(plan, clipped(withBandToggled(plan.ranges, band), analyzer?.range), bands));

  async function sweep(): Promise<void> {
    if (focusRefusedField()) return;
    await request("plan.set", plan);
    if (analyzer) await request("sweep.mode", "run");
    closeDialog();
  }

  const action = (
    <Button look="primary" onClick={() => tryTo(sweep)}>
      Sweep
    </Button>
  );
  return (
    <Dialog title="What to sweep" onClose={closeDialog} actions={action}>
      <div className="fields">
        <EdgeFields plan={plan} onChange={change} />
        <CentreFields plan={plan} onChange={change} />
      </div>
      <h3>Or several bands in one run</h3>
      <div className="row" role="group" aria-label="Bands">
        {(analyzer ? bandsWithin(bands, analyzer.range) : bands).map((band) => (
          <Button key={band.name} look="chip" aria-pressed={chosen.includes(band)} onClick={() => toggle(band)}>
            {band.name}
          </Button>
        ))}
      </div>
      <h3>How to measure</h3>
      <div className="fields">
        <PointsField plan={plan} onChange={change} />
        <NumberField
          label="Average"
          min={1}
          max={MOST_AVERAGES}
          value={plan.averages}
          onChange={(averages) => change({ averages })}
        />
        {bandwidths.length > 0 && (
          <Select<string>
            label="Measuring bandwidth"
            value={String(plan.bandwidthHz ?? "own")}
            options={{
              own: "As set on the analyzer",
              ...Object.fromEntries(bandwidths.map((hz) => [hz, formatSi(hz, "Hz")])),
            }}
            onChange={(value) => change({ bandwidthHz: value === "own" ? undefined : Number(value) })}
          />
        )}
      </div>
      <Switch
        label={`Add points around each dip, up to ${mostPointsOf({ ...plan, refine: true })} in all`}
        checked={plan.refine === true}
        onChange={(refine) => change({ refine })}
      />
      <Switch
        label="Logarithmic steps and frequency axis"
        checked={plan.logarithmic === true}
        onChange={(logarithmic) => change({ logarithmic })}
      />
      {analyzer?.transmission && (
        <Switch
          label="Measure S21 too"
          checked={plan.transmission}
          onChange={(transmission) => change({ transmission })}
        />
      )}
      <Refusal message={refusal} />
    </Dialog>
  );
}
