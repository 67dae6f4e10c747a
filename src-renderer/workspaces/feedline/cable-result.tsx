import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { conditionOf } from "#shared/feedline/condition";
import { changesSince } from "#shared/feedline/history";
import { lossByBand, lossCells } from "#shared/feedline/loss-table";
import { type CableMeasurement, type LossCurve, METHOD_NAMES, lossDbAt } from "#shared/feedline/measure/measurement";
import { cableHeadline, figuresOfCable } from "#shared/feedline/measure/summary";
import { lossPlot } from "#shared/feedline/plots";
import { distinct } from "#shared/rf/problem";
import { rangeOf } from "#shared/rf/sweep";
import { LineChart } from "../../charts/line-chart";
import { Card, Empty, Figure } from "../../components/card";
import { Notice, Warnings } from "../../components/notice";
import { Hint, Prose } from "../../components/prose";
import { Table } from "../../components/table";
import { useBands, useJob, useUnits } from "../../state/bench";
import { $identity, $measurement, $measuring, type Measuring } from "./state";

const GRADE_TONES = { good: "good", unsure: undefined, worn: "warn", bad: "bad", "other-type": "warn" } as const;
const TREND_TONES = { same: "good", better: "good", worse: "warn", unrelated: undefined } as const;

export function CableResult(): ReactNode {
  const { value: measurement, problem } = useStore($measurement) ?? {};
  const measuring = useStore($measuring);
  const { sweeps, type } = measuring;
  const { name, earlier } = useStore($identity);
  const { targetHz, match } = useJob();
  const [bands, units] = [useBands(), useUnits()];
  if (problem) return <Notice tone="bad">{problem.message}</Notice>;
  if (!measurement) {
    return (
      <Card title="Result">
        <Empty>
          The cable&apos;s loss, impedance and length will show here. Choose its type to learn whether it is still good.
        </Empty>
      </Card>
    );
  }

  const { loss, method, findings, trust, feedline } = measurement;
  const sources = sourcesOf(measuring);
  const condition = type && conditionOf(measurement, type);
  return (
    <>
      <Card title="Result" tools={<span className="muted small">Method: {METHOD_NAMES[method]}</span>}>
        {loss && (
          <p className="cable-headline">
            <Prose>{cableHeadline(loss, { bands, powerW: match.powerW, usedHz: targetHz }, condition)}</Prose>
          </p>
        )}
        {condition && <Notice tone={GRADE_TONES[condition.grade]}>{condition.text}</Notice>}
        {feedline &&
          changesSince(earlier, feedline).map(({ trend, text }, i) => (
            <Notice key={i} tone={TREND_TONES[trend]}>{`“${name.trim()}” was measured before. ${text}`}</Notice>
          ))}
        <div className="figures">
          {figuresOfCable(measurement, units).map(([label, value]) => (
            <Figure key={label} label={label} value={value} note={sources[label]} />
          ))}
        </div>
        {measurement.lengthM === undefined && measurement.delayS !== undefined && (
          <p>To get the length, choose the type of cable or enter its velocity factor.</p>
        )}
        <Warnings
          warnings={distinct([...Object.values(sweeps).flatMap(({ warnings }) => warnings), ...measurement.warnings])}
        />
        <Hint>
          {[...findings, trust, loss ? "This is the loss with a matched antenna. A high SWR adds to it." : ""].join(
            " ",
          )}
        </Hint>
      </Card>
      {loss && <Loss loss={loss} measurement={measurement} />}
    </>
  );
}

/** A sweep measures the delay. Of length and velocity factor one was given, and must not pass for measured. */
function sourcesOf({ lengthM, velocityFactor, type }: Measuring): Partial<Record<string, string>> {
  if (lengthM !== undefined) return { Length: "as entered" };
  return { "Velocity factor": velocityFactor === undefined ? `assumed, as for ${type?.name}` : "as entered" };
}

function Loss({ loss, measurement }: { readonly loss: LossCurve; readonly measurement: CableMeasurement }): ReactNode {
  const { type } = useStore($measuring);
  const { earlier } = useStore($identity);
  const { powerW } = useJob().match;
  const [bands, units] = [useBands(), useUnits()];
  const byBand = lossByBand(rangeOf(loss), bands, (frequencyHz) => lossDbAt(loss, frequencyHz));
  const [head, ...rows] = lossCells(byBand, { lengthM: measurement.lengthM, powerW, units });
  return (
    <div className="cable-loss">
      <LineChart plot={lossPlot(loss, measurement, bands, type, earlier)} />
      <Card title="Loss by band">
        <Table label="Loss by band" head={head} rows={rows} />
      </Card>
    </div>
  );
}
