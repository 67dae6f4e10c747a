import { useStore } from "@nanostores/react";
import { type ReactNode, useMemo } from "react";
import { reasonToWithhold } from "#shared/bench/view";
import { findCableType } from "#shared/feedline/library";
import { endsOf, sweepToMatch } from "#shared/matching/advice";
import type { MatchJob } from "#shared/matching/job";
import { chosenTuner } from "#shared/matching/tuners/catalog";
import type { Tuner } from "#shared/matching/tuners/tuner";
import { attempt } from "#shared/rf/problem";
import { Card, Empty } from "../../components/card";
import { Refusal } from "../../components/notice";
import { useTopic } from "../../state/station";
import { $throttledView } from "../../state/throttled-view";
import { BandsCard } from "./bands-card";
import { BudgetCard } from "./budget-card";
import { ReachChart } from "./reach-chart";
import { useMatchJob, useTask } from "./state";
import { TunerChoice } from "./tuner-choice";
import { TunerSetting } from "./tuner-setting";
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
            Choose a tuner to see what it makes of this antenna. Tune will then show its best setting, live.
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
