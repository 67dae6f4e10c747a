import { batch, computed } from "nanostores";
import type { BenchTopics, benchMethods } from "#shared/api/bench";
import type { SweepPlan } from "#shared/rf/plan";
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

  return {
    handlers: {
      "plan.set": setPlan,
      "job.change": (change) => $job.set({ ...$job.get(), ...change }),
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
