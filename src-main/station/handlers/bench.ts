import { batch, computed } from "nanostores";
import type { BenchTopics, benchMethods } from "#shared/api/bench";
import { type Job, withTargetFollowed } from "#shared/bench/job";
import type { MatchJob } from "#shared/matching/job";
import { bandsOf } from "#shared/rf/bands";
import type { SweepPlan } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import type { Handlers, Services } from "../services";

export function benchHandlers({ bench, connection }: Services): Handlers<typeof benchMethods, BenchTopics> {
  const { $plan, $job, $preferences } = bench;

  function setPlan(plan: SweepPlan): void {
    connection.check(plan);
    batch(() => {
      $plan.set(plan);
      bench.keepTargetNear(plan.ranges);
    });
  }

  function editJobByHand(change: Partial<Job>): void {
    const before = $job.get();
    // A second window may still be editing a part that has been put away.
    if (change.part && change.part.kind !== before.part?.kind)
      throw new Problem("no-part", `No ${change.part.kind} is being measured now. Choose the part again under Parts.`);
    const { region, ownBands } = $preferences.get();
    $job.set(withTargetFollowed({ ...before, ...change }, bandsOf(region, ownBands)));
    // What the operator last chose by hand is what a new antenna starts with. Opening a session chooses nothing.
    const chosen = change.match && { ...change.match, network: undefined, typedLoad: undefined };
    const isChosen = ([field, value]: [string, unknown]): boolean =>
      JSON.stringify(value) !== JSON.stringify(before.match[field as keyof MatchJob]);
    const fields = Object.entries({ tuner: undefined, cable: undefined, ...chosen }).filter(isChosen);
    if (chosen) bench.$startingMatch.set({ ...bench.$startingMatch.get(), ...Object.fromEntries(fields) });
  }

  return {
    handlers: {
      "plan.set": setPlan,
      "job.change": editJobByHand,
      "preferences.change": (change) => $preferences.set({ ...$preferences.get(), ...change }),
      "notice.dismiss": (code) => bench.dismiss(code),
    },
    topics: {
      plan: $plan,
      job: $job,
      preferences: $preferences,
      view: bench.$view,
      viewFeedline: computed(bench.$correction, ({ feedline }) => feedline),
      arriving: bench.$arriving,
      notices: bench.$notices,
    },
  };
}
