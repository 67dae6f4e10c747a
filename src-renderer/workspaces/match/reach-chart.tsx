import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo } from "react";
import { reachOutline } from "#shared/matching/tuners/reach";
import type { Tuner } from "#shared/matching/tuners/tuner";
import type { SmithPlot } from "#shared/plot/plot";
import { smithTrace } from "#shared/plot/sweep-plots";
import { bandAt } from "#shared/rf/bands";
import type { Complex } from "#shared/rf/complex";
import { formatFrequency } from "#shared/rf/format";
import { stretchWithin } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { type Sweep, slice } from "#shared/rf/sweep";
import { Legend } from "../../charts/cursor";
import { SmithChart } from "../../charts/smith-chart";
import { useBands, usePreferences } from "../../state/bench";
import { useIncremental } from "./incremental";
import { $targetHz, useMatchJob } from "./state";

interface ReachChartProps {
  readonly tuner: Tuner;
  readonly load?: Complex;
  readonly sweep?: Sweep;
}

/** The loads that the tuner matches at the target, under the antenna's course across that band. */
export function ReachChart({ tuner, load, sweep }: ReachChartProps): ReactNode {
  const job = useMatchJob();
  const frequencyHz = useStore($targetHz);
  const bands = useBands();
  const preferences = usePreferences();
  const referenceOhms = sweep?.referenceOhms ?? preferences.referenceOhms;
  const work = useMemo(() => {
    const task = { ...job, frequencyHz, referenceOhms };
    return { subject: JSON.stringify(task), steps: () => reachOutline(tuner, task) };
  }, [tuner, job, frequencyHz, referenceOhms]);
  const outline = useIncremental(work);
  const regions = useMemo(() => outline && [outline], [outline]);

  const band = bandAt(bands, frequencyHz);
  const inBand = sweep && band && slice(sweep, stretchWithin(sweep.frequencyHz, band));
  const plot: SmithPlot = {
    title: `Reach at ${formatFrequency(frequencyHz)}`,
    referenceOhms,
    regions,
    traces: inBand?.re.length ? [smithTrace(inBand, { name: `The antenna on ${band?.name}`, color: "blue" })] : [],
    points: load && [{ reflection: reflectionOf(load, referenceOhms), label: "Load", color: "orange" }],
  };
  return (
    <SmithChart
      plot={plot}
      className="match-reach"
      readout={<Legend traces={plot.traces}>Shaded: what the tuner matches</Legend>}
    />
  );
}
