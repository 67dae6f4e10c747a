import { least } from "d3-array";
import { plainLengthM } from "#shared/antenna/harmonics";
import type { TrimStep } from "#shared/antenna/job";
import { apart } from "#shared/antenna/neighbourhood";
import type { WireChange } from "#shared/antenna/plan";
import { SettledSweeps } from "#shared/antenna/settled";
import {
  checkChange,
  nearTargets,
  stepsOn,
  targetsOf,
  wiresOf,
  withStep,
  withoutLastStep,
} from "#shared/antenna/steps";
import type { Scene } from "#shared/api/demo";
import type { TrimTopics, trimMethods } from "#shared/api/trim";
import type { Assessment } from "#shared/bench/assessment";
import { type View, reasonToWithhold } from "#shared/bench/view";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { Problem } from "#shared/rf/problem";
import { AssessmentTracker } from "../assessment-tracker";
import { tieDemoToJob } from "../demo-rig";
import type { Handlers, Services } from "../services";

export function trimHandlers({ bench, connection, live, demo }: Services): Handlers<typeof trimMethods, TrimTopics> {
  const { $job, $view } = bench;
  const tracker = new AssessmentTracker(bench, live.$sweeping);
  let settled = new SettledSweeps();

  // Sweeps that were corrected otherwise, or are of another antenna, are no measure of a change to this wire.
  function forget(): void {
    settled = new SettledSweeps();
  }
  for (const $cause of [bench.$calibration, bench.$extensionS, bench.$feedline, bench.$antennaCount])
    $cause.listen(forget);
  $view.listen((view, before) => {
    if (view?.kind !== before?.kind || view?.sweep.origin.simulated !== before?.sweep.origin.simulated) forget();
    observe(view);
  });

  function observe(view: View | undefined): void {
    if (!view || reasonToWithhold(view)) return;
    const isDeliberate = view.kind !== "live" || live.$sweeping.get().mode !== "run";
    const { trim, targetHz } = $job.get();
    settled.observe(view.sweep, targetsOf(trim, targetHz), performance.now(), isDeliberate);
  }

  const isLiveDemo = (): boolean => connection.$link.get().port?.path === DEMO_PORT && $view.get()?.kind === "live";

  // The demo's wire changes at once, which spoils both the sweep on show and the one under way.
  demo.$scene.listen((scene, before) => {
    const wireOf = (of?: Scene): string => `${of?.antenna} ${of?.antennaLengthM} ${of?.secondLengthM}`;
    if (!isLiveDemo() || wireOf(scene) === wireOf(before)) return;
    tracker.awaitNextSweep();
    const { mode } = live.$sweeping.get();
    live.setMode("hold");
    live.setMode(mode === "run" ? "run" : "single");
  });
  tieDemoToJob(bench, demo);

  function step({ changeM, wireHz }: Omit<TrimStep, "before">): void {
    const job = $job.get();
    const { trim } = job;
    const view = $view.get();
    if (!view || view.sweep.origin.correctedBy === "none") {
      throw new Problem(
        "no-sweep",
        "To enter a change, Feedpoint needs a calibrated sweep from before it. Sweep the antenna first.",
      );
    }
    if (bench.$isOtherAntenna.get() || stepsOn(trim, view.sweep.origin.simulated).length < trim.steps.length) {
      throw new Problem("other-antenna", "This sweep is of another antenna. Start a new antenna first.");
    }
    if (!trim.antenna) throw new Problem("unknown-type", "Say what kind of antenna it is first.");
    const targetsHz = targetsOf(trim, job.targetHz);
    const dipHz = wireHz ?? targetsHz[0];
    const wire = nearestWire(tracker.$state.get().assessment, dipHz);
    const lengthM = wiresOf(trim).find(({ targetHz }) => targetHz === wireHz)?.lengthM ?? trim.lengthM ?? wire?.lengthM;
    checkChange(changeM, lengthM, bench.$preferences.get().units);

    const expectedShift = -changeM / (lengthM ?? plainLengthM(trim.antenna, dipHz));
    const present = view.stale ? undefined : view.sweep;
    const earlier = isLiveDemo() ? undefined : settled.before(expectedShift, dipHz, present, trim.steps.at(-1), wireHz);
    settled.startStep();
    observe(view);
    $job.set({
      ...job,
      trim: withStep(trim, { changeM, wireHz, before: nearTargets(earlier ?? view.sweep, targetsHz) }),
    });
  }

  function undo(): void {
    const job = $job.get();
    if (job.trim.steps.length === 0) throw new Problem("no-step", "There is no change to the wire to undo.");
    settled.undoStep();
    $job.set({ ...job, trim: withoutLastStep(job.trim) });
  }

  return { handlers: { "trim.step": step, "trim.undo": undo }, topics: { assessment: tracker.$state } };
}

function nearestWire(assessment: Assessment | undefined, targetHz: number): WireChange | undefined {
  return least(assessment?.advice.plan?.wires ?? [], (wire) => apart(wire.targetHz, targetHz));
}
