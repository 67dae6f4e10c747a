import { useStore } from "@nanostores/react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { Feedline } from "#shared/feedline/feedline";
import { budgetCellsOf, describeBudget, powerBudgets } from "#shared/matching/budget";
import { BAND_HEADINGS, type BandReach, bandCellsOf, bandTable } from "#shared/matching/tuners/band-table";
import { reachOutline } from "#shared/matching/tuners/setting";
import type { Tuner } from "#shared/matching/tuners/tuner";
import type { SmithPlot } from "#shared/plot/plot";
import { smithTrace } from "#shared/plot/sweep-plots";
import { bandAt } from "#shared/rf/bands";
import type { Complex } from "#shared/rf/complex";
import { formatFrequency } from "#shared/rf/format";
import { stretchWithin } from "#shared/rf/grid";
import { reflectionOf } from "#shared/rf/reflection";
import { type Sweep, rangeOf, slice } from "#shared/rf/sweep";
import { Legend } from "../../charts/cursor";
import { SmithChart } from "../../charts/smith-chart";
import { Button, type Tone } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { Badge } from "../../components/notice";
import { Hint } from "../../components/prose";
import { Table } from "../../components/table";
import { useBands, usePreferences, useUnits } from "../../state/bench";
import { $workspace } from "../../state/navigation";
import { $targetHz, useMatchJob, useTask } from "./state";

const TONES: Record<BandReach, Tone | undefined> = {
  "no-tuner-needed": "good",
  "radio-tuner": "good",
  "tuner-matches": undefined,
  "out-of-reach": "bad",
  unreadable: "warn",
};

interface BandsProps {
  readonly tuner: Tuner;
  /** The name of what was measured. */
  readonly source?: string;
}

export function BandsCard({ sweep, ...rest }: BandsProps & { readonly sweep?: Sweep }): ReactNode {
  return (
    <Card title="Band by band" className="match-bands">
      {sweep ? (
        <Bands sweep={sweep} {...rest} />
      ) : (
        <Empty>The table needs a fresh, calibrated sweep of the antenna.</Empty>
      )}
    </Card>
  );
}

function Bands({ tuner, sweep, source }: BandsProps & { readonly sweep: Sweep }): ReactNode {
  const job = useMatchJob();
  const bands = useBands();
  const units = useUnits();
  const rows = useIncremental(
    useMemo(
      () => ({
        subject: JSON.stringify([job, bands, source, rangeOf(sweep)]),
        steps: () => bandTable(tuner, sweep, bands, job),
      }),
      [tuner, sweep, source, bands, job],
    ),
  );
  if (!rows) return <Empty>Working it out…</Empty>;
  if (rows.length === 0) return <Empty>This sweep covers no band. Choose one at the top, or All HF.</Empty>;
  const cells = rows.map((row) => {
    const [band, swr, verdict, ...rest] = bandCellsOf(row, units);
    const badge = (
      <Badge key="verdict" tone={row.partlyInReach || row.excessiveVolts ? "warn" : TONES[row.verdict]}>
        {verdict}
      </Badge>
    );
    return [band, swr, badge, ...rest];
  });
  return (
    <>
      <Table label="Bands" head={BAND_HEADINGS} rows={cells} />
      <Hint>
        Each band is judged by its worst frequency.{rows.length === 1 && " Sweep all of HF to see the other bands."}
      </Hint>
    </>
  );
}

interface BudgetProps {
  readonly tuner?: Tuner;
  /** The sweep at the feedpoint. Without one, the typed load is the antenna. */
  readonly antenna?: Sweep;
  readonly feedline: Feedline;
}

export function BudgetCard({ tuner, antenna, feedline }: Partial<BudgetProps>): ReactNode {
  return (
    <Card title="Where the power goes" className="match-budget">
      {feedline ? (
        <Budget {...{ tuner, antenna, feedline }} />
      ) : (
        <Empty>
          Choose your feedline, and this compares a tuner in the shack with one at the feedpoint.
          <Button onClick={() => $workspace.set("feedline")}>Choose a feedline</Button>
        </Empty>
      )}
    </Card>
  );
}

function Budget({ tuner, antenna, feedline }: BudgetProps): ReactNode {
  const { value: task, problem } = useTask(antenna);
  if (!task) return <Empty>{problem.message}</Empty>;
  const [head, ...rows] = budgetCellsOf(powerBudgets(task, feedline, tuner));
  return (
    <>
      <Table label="Power budget" head={head} rows={rows} />
      <Hint>{describeBudget(task, feedline, tuner)}.</Hint>
    </>
  );
}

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
      readout={<Legend traces={plot.traces}>The tuner matches any load in the shaded area</Legend>}
    />
  );
}

/** Work goes on for this long, and to the end of a step, before the window may paint. */
const SLICE_MS = 4;

/** Between one result and the work on the next for the same subject. */
const REST_MS = 1000;

interface Work<T> {
  /** Work on another subject starts at once, and the old result goes; else that stays until the new one is ready. */
  readonly subject: string;
  readonly steps: () => Iterator<T>;
}

/** The results of a long calculation, done in slices. `work` must be the same object while its input is the same. */
function useIncremental<T>(work: Work<T>): readonly T[] | undefined {
  const [current, setCurrent] = useState(work);
  const [done, setDone] = useState<{ work: Work<T>; results: T[] }>();
  const [rested, setRested] = useState<Work<T>>();
  if (current !== work && (current.subject !== work.subject || rested === current)) setCurrent(work);

  useEffect(() => {
    const [steps, results] = [current.steps(), [] as T[]];
    let timer = setTimeout(slice);
    function slice(): void {
      const untilMs = performance.now() + SLICE_MS;
      for (let step = steps.next(); !step.done; step = steps.next()) {
        results.push(step.value);
        if (performance.now() < untilMs) continue;
        timer = setTimeout(slice);
        return;
      }
      setDone({ work: current, results });
      timer = setTimeout(() => setRested(current), REST_MS);
    }
    return () => clearTimeout(timer);
  }, [current]);

  return done?.work.subject === work.subject ? done.results : undefined;
}
