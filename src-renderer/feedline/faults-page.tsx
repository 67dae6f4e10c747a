import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { impulsePlot, stepPlot } from "#shared/line/plots";
import { locateFaults } from "#shared/line/tdr/locate";
import { WINDOWS, type WindowName } from "#shared/line/tdr/windows";
import { describeEvent, describeReach, describeSurvey } from "#shared/line/tdr/words";
import { attempt } from "#shared/problem";
import { formatFixed } from "#shared/rf/format";
import { LineChart } from "../charts/line-chart";
import { Card, Empty } from "../components/card";
import { Select } from "../components/choice";
import { LengthField } from "../components/field";
import { Notice, Warnings } from "../components/notice";
import { useUnits } from "../link/bench";
import { request } from "../link/station";
import { TypeSelect, VelocityFactorField } from "./cable-fields";
import { Hookup } from "./hookup";
import { $surveying } from "./state";
import { SweepSources } from "./sweep-sources";

const WINDOW_NAMES = Object.fromEntries(Object.entries(WINDOWS).map(([key, { name }]) => [key, name])) as Record<
  WindowName,
  string
>;

export function FaultsPage(): ReactNode {
  const surveying = useStore($surveying);
  const { type, velocityFactor, lengthM, window, taken } = surveying;
  const change = (fields: Partial<typeof surveying>): void => $surveying.set({ ...$surveying.get(), ...fields });
  const setLength = (metres?: number): void => change({ lengthM: metres });
  return (
    <div className="split feedline-page">
      <Card title="Distance to fault">
        <Hookup end="open" />
        <p>Take the antenna off if you can: its own echoes look like faults.</p>
        <div className="fields">
          <TypeSelect
            value={type}
            onChange={(chosen) => change({ type: chosen, velocityFactor: chosen?.velocityFactor ?? velocityFactor })}
          />
          <VelocityFactorField value={velocityFactor} onChange={(factor) => change({ velocityFactor: factor })} />
          <LengthField
            label="Rough length"
            placeholder="if known"
            width={6}
            value={lengthM}
            onChange={setLength}
            onClear={setLength}
          />
          <Select label="Window" value={window} options={WINDOW_NAMES} onChange={(name) => change({ window: name })} />
        </div>
        <SweepSources
          plan={() => request("cable.planFaults", { lengthM: $surveying.get().lengthM })}
          onSweep={(sweep) => change({ taken: sweep })}
        />
      </Card>
      <div className="stack feedline-results">
        {taken ? (
          <Survey taken={taken} velocityFactor={velocityFactor} window={window} />
        ) : (
          <Card title="Along the cable">
            <Empty>Sweep the cable to see where it ends, and where it is dented, wet or badly joined.</Empty>
          </Card>
        )}
      </div>
    </div>
  );
}

interface SurveyProps {
  readonly taken: CableSweep;
  readonly velocityFactor: number;
  readonly window: WindowName;
}

function Survey({ taken, velocityFactor, window }: SurveyProps): ReactNode {
  const units = useUnits();
  const { value: survey, problem } = useMemo(
    () => attempt(() => locateFaults(taken.sweep, velocityFactor, units)),
    [taken, velocityFactor, units],
  );
  const plots = useMemo(() => {
    const isFolded = survey?.warnings.some(({ code }) => code === "aliased");
    return survey && !isFolded ? [impulsePlot(survey, window, units), stepPlot(survey, window, units)] : [];
  }, [survey, window, units]);
  if (!survey) return <Notice tone="bad">{problem.message}</Notice>;
  return (
    <>
      <Card title="Along the cable" tools={<span className="muted small">{describeReach(survey, units)}</span>}>
        <p>{describeSurvey(survey, units)}</p>
        {survey.events.length > 0 && (
          <ol className="line-events" aria-label="Events">
            {survey.events.map((event) => (
              <li key={event.distanceM}>
                <b>{describeEvent(event, units)}</b>{" "}
                <span className="muted small">reflection {formatFixed(event.reflection, 2)}</span>
              </li>
            ))}
          </ol>
        )}
        <Warnings warnings={[...taken.warnings, ...survey.warnings]} />
      </Card>
      <div className="columns">
        {plots.map((plot) => (
          <LineChart key={plot.title} plot={plot} />
        ))}
      </div>
    </>
  );
}
