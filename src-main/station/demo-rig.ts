import { atom } from "nanostores";
import { DEFAULT_SCENE } from "#shared/api/demo";
import { Simulator } from "../simulator/simulator";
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
