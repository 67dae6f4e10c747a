import { sum } from "d3-array";
import { atom, computed } from "nanostores";
import type { TrimJob, TrimStep } from "#shared/antenna/job";
import { stepsOn } from "#shared/antenna/steps";
import { DEFAULT_SCENE, DEMO_ANTENNAS, DEMO_LENGTHS_M, DEMO_SECOND_LENGTH_M, type Scene } from "#shared/api/demo";
import type { Job } from "#shared/bench/job";
import type { Sweep } from "#shared/rf/sweep";
import { Simulator } from "../simulator/simulator";
import type { Bench } from "./bench";
import type { OpenOptions } from "./open-analyzer";

/** The demo's analyzer, and what the user has connected to it. */
export class DemoRig {
  readonly $scene = atom(DEFAULT_SCENE);
  readonly $plugged = atom(true);
  #simulator?: Simulator;

  constructor() {
    this.$scene.listen((scene) => {
      if (this.#simulator) this.#simulator.scene = scene;
    });
    this.$plugged.listen((plugged) => {
      if (!plugged) this.#simulator?.unplug();
    });
  }

  /** A simulator that has just been switched on, or is still unplugged. */
  switchOn(model = "h4"): Pick<OpenOptions, "demo" | "model"> {
    this.#simulator?.unplug();
    this.#simulator = new Simulator({ model, scene: this.$scene.get() });
    if (!this.$plugged.get()) this.#simulator.unplug();
    return { demo: this.#simulator, model: model.startsWith("aa-") ? "rigexpert" : undefined };
  }
}

/** Each is a little long, so that there is something to trim. */
const PUT_UP_M = { ...DEMO_LENGTHS_M, "end-fed": 21.2 };

export const isDemoAntenna = (name: string): name is Scene["antenna"] => Object.hasOwn(DEMO_ANTENNAS, name);

/** The demo knows its own antennas. */
export function demoJobOf(demo: Scene["antenna"]): TrimJob {
  const lengthM = PUT_UP_M[demo];
  const bands = [
    { targetHz: 7.1e6, lengthM },
    { targetHz: 14.175e6, lengthM: DEMO_SECOND_LENGTH_M },
  ];
  return { antenna: demo, ...(demo === "fan" ? { bands } : { lengthM }), steps: [], demo };
}

/** A job from before the demo's antennas were named in it is known by its simulated sweeps. */
export function withDemoNamed(job: Job, newest?: Sweep): Job {
  const { trim } = job;
  const isSimulated = (trim.steps.at(-1)?.before ?? newest)?.origin.simulated;
  const isUnnamed = !trim.demo && isSimulated && trim.antenna && isDemoAntenna(trim.antenna);
  return isUnnamed ? { ...job, trim: { ...trim, demo: trim.antenna } } : job;
}

/** Puts up the job's antenna, as long as its steps have left it, so that an undo, a restart or going back to it shows. */
export function tieDemoToJob({ $job }: Bench, { $scene }: DemoRig): void {
  $job.set(withDemoNamed($job.get()));
  const $wire = computed($job, ({ trim }) => {
    if (!trim.demo || !isDemoAntenna(trim.demo)) return undefined;
    const isSecond = ({ wireHz = 0 }: TrimStep): boolean => trim.demo === "fan" && wireHz > 10e6;
    const changeM = (ofSecond: boolean): number =>
      sum(stepsOn(trim, true), (step) => (isSecond(step) === ofSecond ? step.changeM : 0));
    const antennaLengthM = Math.max(0.01, PUT_UP_M[trim.demo] + changeM(false));
    return JSON.stringify({
      antenna: trim.demo,
      antennaLengthM,
      secondLengthM: Math.max(0.01, DEMO_SECOND_LENGTH_M + changeM(true)),
    });
  });
  $wire.subscribe((wire) => wire && $scene.set({ ...$scene.get(), ...(JSON.parse(wire) as Partial<Scene>) }));
}
