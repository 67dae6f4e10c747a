import type { TrimJob } from "#shared/antenna/job";
import { SettledSweeps } from "#shared/antenna/settled";
import { checkChange, stepsOn, thinned, withStep, withoutLastStep } from "#shared/antenna/steps";
import type { TrimTopics, trimMethods } from "#shared/api/trim";
import { type View, reasonToWithhold } from "#shared/bench/view";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { Problem } from "#shared/rf/problem";
import { AdviceTracker } from "../advice-tracker";
import { tieDemoToSteps } from "../demo-rig";
import type { Handlers, Services } from "../services";

export function trimHandlers({ bench, connection, live, demo }: Services): Handlers<typeof trimMethods, TrimTopics> {
  const { $job, $view } = bench;
  const tracker = new AdviceTracker(bench);
  let settled = new SettledSweeps();
  tieDemoToSteps(bench, demo);

  // Sweeps that were corrected otherwise, or come from elsewhere, are no measure of a change to this wire.
  function forget(): void {
    settled = new SettledSweeps();
  }

  for (const $correction of [bench.$calibration, bench.$extensionS, bench.$feedline]) $correction.listen(forget);
  $view.listen((view, before) => {
    if (view?.kind !== before?.kind || view?.sweep.origin.simulated !== before?.sweep.origin.simulated) forget();
    observe(view);
  });

  function observe(view: View | undefined): void {
    if (!view || reasonToWithhold(view)) return;
    const isDeliberate = view.kind !== "live" || live.$sweeping.get().mode !== "run";
    settled.observe(view.sweep, $job.get().targetHz, performance.now(), isDeliberate);
  }

  const isLiveDemo = (): boolean => connection.$link.get().port?.path === DEMO_PORT && $view.get()?.kind === "live";

  function setTrim(trim: TrimJob): void {
    // In the demo a step changes the wire at once, which spoils both the sweep on show and the one under way.
    if (isLiveDemo()) {
      tracker.awaitNextSweep();
      const { mode } = live.$sweeping.get();
      live.setMode("hold");
      live.setMode(mode === "run" ? "run" : "single");
    }
    $job.set({ ...$job.get(), trim });
  }

  function step(changeM: number): void {
    const { trim, targetHz } = $job.get();
    const view = $view.get();
    if (!view || view.sweep.origin.correctedBy === "none") {
      throw new Problem("no-sweep", "A step needs a calibrated sweep from before the change. Sweep the antenna first.");
    }
    if (stepsOn(trim, view.sweep.origin.simulated).length < trim.steps.length) {
      throw new Problem(
        "other-antenna",
        "Steps on the demo and on a real antenna do not mix. Start a new antenna first.",
      );
    }
    const demoLengthM = isLiveDemo() ? demo.$scene.get().antennaLengthM : undefined;
    const lengthM = demoLengthM ?? trim.lengthM ?? tracker.$advice.get().advice?.cut?.lengthM;
    checkChange(changeM, lengthM, bench.$preferences.get().units);

    const present = view.stale ? undefined : view.sweep;
    const before = isLiveDemo() ? view.sweep : (settled.before(changeM, present, trim, targetHz) ?? view.sweep);
    settled.startStep();
    observe(view);
    setTrim(withStep(trim, changeM, thinned(before, targetHz)));
  }

  function undo(): void {
    const { trim } = $job.get();
    if (trim.steps.length === 0) throw new Problem("no-step", "There is no step to take back.");
    settled.undoStep();
    setTrim(withoutLastStep(trim));
  }

  return { handlers: { "trim.step": step, "trim.undo": undo }, topics: { advice: tracker.$advice } };
}
