import { useStore } from "@nanostores/react";
import { type ReactNode, memo, useMemo } from "react";
import { reasonToWithhold } from "#shared/bench/view";
import { findCableType } from "#shared/feedline/library";
import type { Banks } from "#shared/matching/build-options";
import type { MatchJob } from "#shared/matching/job";
import { describeFigures } from "#shared/matching/solution";
import { endsOf, sweepToMatch } from "#shared/matching/suggestion";
import { type MatchTask, swrOfLoad } from "#shared/matching/task";
import { chosenTuner } from "#shared/matching/tuners/catalog";
import { describeVoltage, ratingWarnings } from "#shared/matching/tuners/ratings";
import type { RelayState, Tuner } from "#shared/matching/tuners/tuner";
import { assumptionsAbout, describeTunerMatch, matchWithTuner } from "#shared/matching/tuners/tuner-match";
import { formatBare } from "#shared/matching/wording";
import { formatImpedance, formatSwr } from "#shared/rf/format";
import { attempt } from "#shared/rf/problem";
import { Card, Empty } from "../../components/card";
import { Notice, Refusal, Warnings } from "../../components/notice";
import { Prose } from "../../components/prose";
import { $throttledView, useUnits } from "../../state/bench";
import { useTopic } from "../../state/station";
import { Schematic } from "./schematic";
import { useMatchJob, useTask } from "./state";
import { BandsCard, BudgetCard, ReachChart } from "./tuner-cards";
import { TunerChoice } from "./tuner-choice";
import "./tuner-page.css";

export function TunerPage(): ReactNode {
  const job = useMatchJob();
  const view = useStore($throttledView);
  const use = useTopic("viewFeedline");
  const measured = view && !job.typedLoad && !reasonToWithhold(view) ? view : undefined;
  const ends = measured && endsOf(measured, use);
  const sweep = measured && sweepToMatch(job, measured, use);
  const { value: task, problem } = useTask(sweep ?? view?.sweep);
  const { value: tuner, problem: unknown } = useMemo(() => attempt(() => tunerOf(job)), [job]);

  return (
    <div className="match-page match-tuner">
      <Card title="Your tuner" className="match-choice">
        <TunerChoice tunerId={tuner?.id} hasFeedline={ends !== undefined} />
        <Refusal message={unknown?.message} />
        {tuner && task && <TunerSetting tuner={tuner} task={task} />}
        {tuner && problem && <p className="muted">{problem.message}</p>}
      </Card>
      {tuner ? (
        <>
          <BandsCard tuner={tuner} sweep={sweep} source={measured?.name} />
          <ReachChart tuner={tuner} load={task?.load} sweep={sweep} />
        </>
      ) : (
        <Card title="Band by band" className="match-bands">
          <Empty>
            Choose a tuner to see whether it can match this antenna. Tune will then show its best setting, live.
          </Empty>
        </Card>
      )}
      <BudgetCard
        tuner={tuner}
        antenna={ends?.feedpoint}
        feedline={ends || job.typedLoad ? use?.feedline : undefined}
      />
    </div>
  );
}

/** A session from a later version may name a tuner or a cable that this one does not know. */
function tunerOf(job: MatchJob): Tuner | undefined {
  if (job.cable !== undefined) findCableType(job.cable);
  return chosenTuner(job);
}

interface TunerSettingProps {
  readonly tuner: Tuner;
  readonly task: MatchTask;
}

/** What the tuner makes of the load at the target. */
const TunerSetting = memo(function TunerSetting({ tuner, task }: TunerSettingProps): ReactNode {
  const units = useUnits();
  const assessment = matchWithTuner(tuner, task);
  const { setting, inReach } = assessment;
  return (
    <>
      <Notice tone={inReach ? "good" : "warn"}>{describeTunerMatch(assessment, task.frequencyHz, units)}</Notice>
      <Warnings warnings={ratingWarnings(assessment, task)} />
      {setting && <Schematic network={setting.elements} />}
      {tuner.kind === "relay" && setting?.relays && <Relays banks={tuner} state={setting.relays} />}
      <ul className="match-facts small">
        <li>
          <Prose>{`The tuner sees ${formatImpedance(task.load)}, SWR ${formatSwr(swrOfLoad(task))}.`}</Prose>
        </li>
        {setting && (
          <li>
            <Prose>Tuned: {describeFigures(setting)}.</Prose>
          </li>
        )}
        {describeVoltage(assessment).map((line) => (
          <li key={line}>
            <Prose>{line}</Prose>
          </li>
        ))}
        <li className="muted">{assumptionsAbout(tuner, task)}</li>
      </ul>
    </>
  );
});

/** Every part of both banks, with those in circuit lit. */
function Relays({ banks, state }: { readonly banks: Banks; readonly state: RelayState }): ReactNode {
  const side = state.capacitors.length > 0 ? `, on the ${state.capacitorSide} side` : "";
  return (
    <>
      <Bank label="Coils in circuit, µH" values={banks.henries} unit={1e-6} used={state.coils} />
      <Bank label={`Capacitors in circuit${side}, pF`} values={banks.farads} unit={1e-12} used={state.capacitors} />
    </>
  );
}

interface BankProps {
  readonly label: string;
  readonly values: readonly number[];
  readonly unit: number;
  readonly used: readonly number[];
}

function Bank({ label, values, unit, used }: BankProps): ReactNode {
  return (
    <div className="field">
      <span>{label}</span>
      <ul className="match-relays">
        {values.map((value, i) => (
          <li key={i} data-used={used.includes(i)} aria-hidden={!used.includes(i)}>
            {formatBare(value, unit)}
          </li>
        ))}
      </ul>
    </div>
  );
}
