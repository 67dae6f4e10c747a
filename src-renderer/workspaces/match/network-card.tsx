import type { ReactNode } from "react";
import { toneOfSwr } from "#shared/bench/headline";
import { type Network, isLumped, withValue } from "#shared/matching/element";
import { PREFERRED_SERIES, type PreferredSeries, parseValue, snapped } from "#shared/matching/part-values";
import { formatBandwidth, matchedBandOf } from "#shared/matching/prediction";
import { type Solution, partsListOf } from "#shared/matching/solution";
import type { MatchTask } from "#shared/matching/task";
import { formatValue } from "#shared/matching/wording";
import { NO_VALUE, formatDb, formatSwr, formatWatts } from "#shared/rf/format";
import type { Sweep } from "#shared/rf/sweep";
import { Button } from "../../components/button";
import { Card, Figure } from "../../components/card";
import { Field } from "../../components/field";
import { Badge } from "../../components/notice";
import { Table } from "../../components/table";
import { useUnits } from "../../state/bench";
import { Schematic } from "./schematic";
import { changeMatch, chooseNetwork } from "./state";

interface NetworkCardProps {
  readonly solution: Solution;
  /** Whether the parts are the user's, and no longer follow the load. */
  readonly isFixed: boolean;
  readonly task: MatchTask;
  readonly sweep?: Sweep;
}

/** One network: drawn, with its figures, and with a parts list whose values can be changed. */
export function NetworkCard({ solution, isFixed, task, sweep }: NetworkCardProps): ReactNode {
  const { id, title, elements, swr, lossDb, lossW } = solution;
  const units = useUnits();
  const band = sweep && matchedBandOf(elements, sweep, task);
  const fix = (parts: Network): void => changeMatch({ network: { id, elements: parts } });

  const tools = (
    <>
      {isFixed && <Badge tone="warn">Your values</Badge>}
      {isFixed && <Button onClick={() => chooseNetwork(id)}>Use exact values</Button>}
      {elements.some(isLumped) &&
        (Object.keys(PREFERRED_SERIES) as PreferredSeries[]).map((series) => (
          <Button
            key={series}
            title={`Round each part to a value that is sold in the ${series} series`}
            onClick={() => fix(snapped(elements, series, task))}
          >
            Snap to {series}
          </Button>
        ))}
    </>
  );
  const rows = partsListOf(solution, units).map(({ label, name, volts, amps, loss, making }, i) => [
    `${label}, ${name}`,
    <Field
      key="value"
      label={label}
      hideLabel
      width={6}
      value={elements[i]}
      format={(element) => formatValue(element, units)}
      parse={(text) => withValue(elements[i], parseValue(elements[i], text, units))}
      onChange={(element) => fix(elements.with(i, element))}
    />,
    volts,
    amps,
    loss,
    making,
  ]);

  return (
    <Card title={title} tools={tools} className="match-network">
      <div className="match-overview">
        <Schematic network={elements} />
        <div className="figures">
          <Figure label="SWR" value={formatSwr(swr)} tone={toneOfSwr(swr)} note="at the target" />
          <Figure label="Loss" value={formatDb(lossDb)} note={`${formatWatts(lossW)} of ${formatWatts(task.powerW)}`} />
          {sweep && (
            <Figure label="2:1 bandwidth" value={band ? formatBandwidth(band) : NO_VALUE} note="with this antenna" />
          )}
        </div>
      </div>
      <Table label="Parts" head={["Part", "Value", "Peak V", "Peak A", "Heat", "To make it"]} rows={rows} />
    </Card>
  );
}
