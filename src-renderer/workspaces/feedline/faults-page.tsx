import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { impulsePlot, stepPlot } from "#shared/feedline/plots";
import {
  describeEvent,
  describeReach,
  describeReflection,
  describeSurvey,
  locateFaults,
} from "#shared/feedline/tdr/locate";
import { WINDOWS, type WindowName } from "#shared/feedline/tdr/response";
import { formatFixed } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { LineChart } from "../../charts/line-chart";
import { CableSelect, VelocityFactorField } from "../../components/bench-fields";
import { Card, Empty } from "../../components/card";
import { Select, namesOf } from "../../components/choice";
import { LengthField } from "../../components/field";
import { Notice, Warnings } from "../../components/notice";
import { Hint, Prose } from "../../components/prose";
import { useUnits } from "../../state/bench";
import { request } from "../../state/station";
import { $surveying, changeSurveying } from "./state";
import { CableDrawing, SweepSources } from "./sweep-sources";

export function FaultsPage(): ReactNode {
  const { type, velocityFactor, lengthM, window, taken } = useStore($surveying);
  const setLength = (metres?: number): void => changeSurveying({ lengthM: metres });
  return (
    <div className="split feedline-page">
      <Card title="Distance to fault">
        <CableDrawing end="open" />
        <p>Take the antenna off if you can: its own echoes look like faults.</p>
        <div className="fields">
          <CableSelect
            name={type?.name}
            onChange={(chosen) =>
              changeSurveying({ type: chosen, velocityFactor: chosen?.velocityFactor ?? velocityFactor })
            }
          />
          <VelocityFactorField
            value={velocityFactor}
            onChange={(factor) => changeSurveying({ velocityFactor: factor })}
          />
          <LengthField
            label="Rough length"
            placeholder="if known"
            width={6}
            value={lengthM}
            onChange={setLength}
            onClear={setLength}
          />
        </div>
        <SweepSources
          end="open"
          plan={() => request("cable.planFaults", { lengthM: $surveying.get().lengthM })}
          onSweep={(sweep) => changeSurveying({ taken: sweep })}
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
  const windowChoice = (
    <>
      <span className="muted small" aria-hidden>
        Window
      </span>
      <Select
        label="Window"
        hideLabel
        value={window}
        options={namesOf(WINDOWS)}
        onChange={(name) => changeSurveying({ window: name })}
      />
    </>
  );
  return (
    <>
      <Card title="Along the cable" tools={windowChoice}>
        <p>
          <Prose>{describeSurvey(survey, units)}</Prose>
        </p>
        {survey.events.length > 0 && (
          <ol className="line-events" aria-label="Events">
            {survey.events.map((event) => (
              <li key={event.distanceM}>
                <b>
                  <Prose>{describeEvent(event, units)}</Prose>
                </b>{" "}
                <span className="muted small">{describeReflection(event)}</span>
              </li>
            ))}
          </ol>
        )}
        <Warnings warnings={[...taken.warnings, ...survey.warnings]} />
        <Hint>
          {describeReach(survey, units)} Distances assume a velocity factor of {formatFixed(velocityFactor, 2)}.
        </Hint>
      </Card>
      <div className="columns">
        {plots.map((plot) => (
          <LineChart key={plot.title} plot={plot} />
        ))}
      </div>
    </>
  );
}
