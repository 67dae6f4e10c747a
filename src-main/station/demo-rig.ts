import { atom } from "nanostores";
import { simulatedChangeM, stepsOn } from "#shared/antenna/steps";
import { DEFAULT_SCENE, DEMO_LENGTHS_M, type Scene } from "#shared/api/demo";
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

/** Keeps the demo's wire as long as the steps made on it say, so that undoing one, or a restart, shows on the chart. */
export function tieDemoToSteps({ $job }: Bench, { $scene }: DemoRig): void {
  let trimmedM = 0;

  const restored = $job.get().trim;
  if (stepsOn(restored, true).length > 0 && Object.hasOwn(DEMO_LENGTHS_M, restored.antenna)) {
    const antenna = restored.antenna as Scene["antenna"];
    $scene.set({ ...$scene.get(), antenna, antennaLengthM: DEMO_LENGTHS_M[antenna] });
  }

  $job.subscribe(({ trim }) => {
    const changeM = simulatedChangeM(trim) - trimmedM;
    const antennaLengthM = $scene.get().antennaLengthM + changeM;
    trimmedM += changeM;
    if (changeM !== 0 && antennaLengthM > 0) $scene.set({ ...$scene.get(), antennaLengthM });
  });

  $scene.listen(({ antenna }, before) => {
    const job = $job.get();
    // Work on a real antenna is not the demo's to discard.
    if (antenna === before?.antenna || stepsOn(job.trim).length > 0) return;
    trimmedM = 0;
    $job.set({ ...job, trim: { antenna, aim: job.trim.aim, steps: [] } });
  });
}
