import { type ReactNode, useMemo } from "react";
import type { CableSweep } from "#shared/api/feedline";
import { impulsePlot, stepPlot } from "#shared/feedline/plots";
import { locateFaults } from "#shared/feedline/tdr/locate";
import { WINDOWS, type WindowName } from "#shared/feedline/tdr/windows";
import { describeEvent, describeReach, describeSurvey } from "#shared/feedline/tdr/words";
import { formatFixed } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { LineChart } from "../../charts/line-chart";
import { Card } from "../../components/card";
import { Select, namesOf } from "../../components/choice";
import { Notice, Warnings } from "../../components/notice";
import { Hint, Prose } from "../../components/prose";
import { useUnits } from "../../state/bench";
import { changeSurveying } from "./state";

interface SurveyProps {
  readonly taken: CableSweep;
  readonly velocityFactor: number;
  readonly window: WindowName;
}

export function Survey({ taken, velocityFactor, window }: SurveyProps): ReactNode {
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
                <span className="muted small">reflection {formatFixed(event.reflection, 2)}</span>
              </li>
            ))}
          </ol>
        )}
        <Warnings warnings={[...taken.warnings, ...survey.warnings]} />
        <Hint>
          {describeReach(survey, units)} Distances rest on a velocity factor of {formatFixed(velocityFactor, 2)}.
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
